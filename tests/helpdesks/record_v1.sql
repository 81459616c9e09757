-- A SQLite record as schema version 1 wrote it. Never regenerate it: it stands for those in use.
BEGIN TRANSACTION;
CREATE TABLE coupling_sizer_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT coupling_sizer_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "coupling_sizer_version" VALUES('1');
CREATE TABLE deliveries (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	connector VARCHAR(60) NOT NULL,
	event_key VARCHAR(200) NOT NULL,
	ticket VARCHAR(200) NOT NULL,
	target JSON NOT NULL,
	content JSON,
	state VARCHAR(10) NOT NULL,
	attempts INTEGER NOT NULL,
	due_at DOUBLE NOT NULL,
	lease VARCHAR(32),
	dispatched_at DOUBLE,
	has_posted BOOLEAN NOT NULL,
	outcome TEXT,
	created_at DOUBLE NOT NULL,
	CONSTRAINT uq_deliveries_event UNIQUE (connector, event_key)
);
INSERT INTO "deliveries" VALUES(1,'support','9001','812','{"message": "9001", "author": "55"}','{"subject": "Enquiry", "text": "<div>I need a bellows coupling for a servo axis. The peak torque is 40 Nm.</div>", "fields": {}}','done',1,1700000061.0,NULL,NULL,1,'posted CS9FED0336A68B: ok',1700000001.0);
INSERT INTO "deliveries" VALUES(2,'support','9002','813','{"message": "9002", "author": "55"}','{"subject": "Enquiry", "text": "<div>I need a bellows coupling for a servo axis. The peak torque is 40 Nm.</div>", "fields": {}}','failed',1,1700000062.0,NULL,NULL,0,'POST /api/v1/ticket_articles: HTTP 403 (the account lacks a permission)',1700000002.0);
INSERT INTO "deliveries" VALUES(3,'support','9003','814','{"message": "9003", "author": "55"}','{"subject": "Enquiry", "text": "<div>I need a bellows coupling for a servo axis. The peak torque is 40 Nm.</div>", "fields": {}}','running',1,1700000063.0,'cc1f8abfd34a4354a88840f45317f8f4',NULL,0,NULL,1700000003.0);
INSERT INTO "deliveries" VALUES(4,'support','9004','815','{"message": "9004", "author": "55"}','{"subject": "Enquiry", "text": "<div>I need a bellows coupling for a servo axis. The peak torque is 40 Nm.</div>", "fields": {}}','queued',0,1700000064.0,NULL,NULL,0,NULL,1700000004.0);
CREATE INDEX ix_deliveries_due ON deliveries (state, due_at);
CREATE INDEX ix_deliveries_ticket ON deliveries (connector, ticket);
CREATE UNIQUE INDEX uq_deliveries_running ON deliveries (connector, ticket) WHERE state = 'running';
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('deliveries',4);
COMMIT;
