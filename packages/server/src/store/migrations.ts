/**
 * Entry N takes the database from version N to N + 1. Users have databases of every version, so
 * entries are only ever appended.
 */
export const migrations = [
  `CREATE TABLE jobs (
    serial INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL, -- JSON
    state TEXT NOT NULL, -- as in the API, or 'deleted' until all of the job is gone
    total INTEGER NOT NULL,
    done INTEGER NOT NULL DEFAULT 0,
    failed INTEGER NOT NULL DEFAULT 0,
    created_at TEXT NOT NULL,
    finished_at TEXT,
    idempotency_key TEXT UNIQUE,
    request_digest TEXT
  );
  -- Apart from the row that every frame rewrites, since a request may be large.
  CREATE TABLE requests (job TEXT PRIMARY KEY, request TEXT NOT NULL);
  -- Only frames that have an outcome.
  CREATE TABLE frames (
    job TEXT NOT NULL,
    frame INTEGER NOT NULL,
    position INTEGER NOT NULL,
    state TEXT NOT NULL,
    image TEXT,
    error_image TEXT,
    details TEXT NOT NULL, -- JSON: stats, adapter, error
    PRIMARY KEY (job, frame),
    UNIQUE (job, position)
  );
  CREATE INDEX frames_by_image ON frames (image);
  CREATE INDEX frames_by_error_image ON frames (error_image);
  CREATE TABLE events (
    job TEXT NOT NULL,
    number INTEGER NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (job, number)
  ) WITHOUT ROWID;
  CREATE TABLE folder (id TEXT NOT NULL);
  INSERT INTO folder VALUES (lower(hex(randomblob(12))));`,
  `CREATE TABLE webhooks (job TEXT PRIMARY KEY, url TEXT NOT NULL);
  -- One for each time that a job with a webhook has ended.
  CREATE TABLE deliveries (
    id TEXT PRIMARY KEY,
    job TEXT NOT NULL,
    body TEXT NOT NULL,
    attempts INTEGER NOT NULL DEFAULT 0,
    due_at INTEGER, -- milliseconds since 1970; null once delivered or given up
    error TEXT
  );
  CREATE INDEX deliveries_by_job ON deliveries (job);
  CREATE INDEX deliveries_by_time ON deliveries (due_at);`,
];
