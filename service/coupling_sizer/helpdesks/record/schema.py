"""The table as it is today. A change here needs a migration under migrations/versions/."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    Index,
    Integer,
    MetaData,
    String,
    Table,
    Text,
    UniqueConstraint,
    text,
)

metadata = MetaData()

# Times are Unix seconds by the database's clock, which all machines share.
deliveries = Table(
    "deliveries",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("connector", String(60), nullable=False),
    Column("event_key", String(200), nullable=False),
    Column("ticket", String(200), nullable=False),
    Column("target", JSON, nullable=False),
    Column("content", JSON(none_as_null=True)),  # what the customer wrote; pruned
    Column("state", String(10), nullable=False),  # queued, running, done or failed
    Column("attempts", Integer, nullable=False),
    Column("due_at", Double, nullable=False),  # for a running job, the end of its lease
    Column("lease", String(32)),
    Column("dispatched_at", Double),  # when it was last handed to the broker
    Column("has_posted", Boolean, nullable=False),
    Column("outcome", Text),
    Column("created_at", Double, nullable=False),
    UniqueConstraint("connector", "event_key", name="uq_deliveries_event"),
    Index("ix_deliveries_due", "state", "due_at"),
    Index("ix_deliveries_ticket", "connector", "ticket"),
    # One job at a time for each ticket, even when two workers claim at the same moment.
    Index(
        "uq_deliveries_running",
        "connector",
        "ticket",
        unique=True,
        sqlite_where=text("state = 'running'"),
        postgresql_where=text("state = 'running'"),
    ),
    sqlite_autoincrement=True,
)
