"""Alembic runs this, on the connection that `database.open_database` hands it."""

from alembic import context

context.configure(
    connection=context.config.attributes["connection"], version_table="coupling_sizer_version"
)
context.run_migrations()
