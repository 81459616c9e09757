"""Create the delivery record."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "deliveries",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("connector", sa.String(60), nullable=False),
        sa.Column("event_key", sa.String(200), nullable=False),
        sa.Column("ticket", sa.String(200), nullable=False),
        sa.Column("target", sa.JSON, nullable=False),
        sa.Column("content", sa.JSON),
        sa.Column("state", sa.String(10), nullable=False),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("due_at", sa.Double, nullable=False),
        sa.Column("lease", sa.String(32)),
        sa.Column("dispatched_at", sa.Double),
        sa.Column("has_posted", sa.Boolean, nullable=False),
        sa.Column("outcome", sa.Text),
        sa.Column("created_at", sa.Double, nullable=False),
        sa.UniqueConstraint("connector", "event_key", name="uq_deliveries_event"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_deliveries_due", "deliveries", ["state", "due_at"])
    op.create_index("ix_deliveries_ticket", "deliveries", ["connector", "ticket"])
    is_running = sa.text("state = 'running'")
    op.create_index(
        "uq_deliveries_running",
        "deliveries",
        ["connector", "ticket"],
        unique=True,
        sqlite_where=is_running,
        postgresql_where=is_running,
    )
