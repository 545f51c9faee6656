CREATE TABLE spinrig_runs (
  id TEXT PRIMARY KEY,
  started TEXT NOT NULL,
  sequence TEXT NOT NULL,
  serial TEXT NOT NULL,
  operator TEXT NOT NULL,
  station TEXT NOT NULL,
  stand TEXT NOT NULL,
  software TEXT NOT NULL,
  verdict TEXT NOT NULL,
  reason TEXT NOT NULL,
  simulated BOOLEAN NOT NULL,
  safe_state_confirmed BOOLEAN NOT NULL,
  folder TEXT NOT NULL,
  words TEXT NOT NULL
);
CREATE INDEX spinrig_runs_by_time ON spinrig_runs (started, id);
CREATE INDEX spinrig_runs_by_sequence ON spinrig_runs (sequence, started, id);
CREATE INDEX spinrig_runs_by_unit ON spinrig_runs (serial, sequence, simulated, started, id, verdict);

CREATE TABLE spinrig_checks (
  run_id TEXT NOT NULL REFERENCES spinrig_runs,
  place INTEGER NOT NULL,
  name TEXT NOT NULL,
  verdict TEXT NOT NULL,
  measured DOUBLE PRECISION,
  uncertainty DOUBLE PRECISION,
  low DOUBLE PRECISION,
  high DOUBLE PRECISION,
  unit TEXT NOT NULL,
  PRIMARY KEY (run_id, place)
);

CREATE TABLE spinrig_files (
  run_id TEXT NOT NULL REFERENCES spinrig_runs,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  PRIMARY KEY (run_id, name)
);

CREATE TABLE spinrig_probes (
  run_id TEXT NOT NULL REFERENCES spinrig_runs,
  name TEXT NOT NULL,
  calibrated TEXT NOT NULL,
  PRIMARY KEY (run_id, name)
);
