-- A lending library, in H2's SQL. Its rows keep rules that its schema declares, and others that it does not.
CREATE TABLE branch (id INT PRIMARY KEY, opened DATE NOT NULL);
CREATE TABLE format (code CHAR(2) PRIMARY KEY, name VARCHAR(20) NOT NULL);
CREATE TABLE reader (
  id INT PRIMARY KEY,
  branch_id INT NOT NULL REFERENCES branch,
  email VARCHAR(60) NOT NULL UNIQUE,
  town VARCHAR(10) NOT NULL,
  county VARCHAR(10) NOT NULL,
  membership VARCHAR(10) NOT NULL,
  card_until DATE,
  born INT NOT NULL,
  calls_at TIME NOT NULL,
  joined_on DATE NOT NULL,
  owed DECIMAL(8, 2) NOT NULL CHECK (owed >= 0),
  fines INT NOT NULL
);
CREATE TABLE copy (
  id UUID PRIMARY KEY,
  branch_id INT NOT NULL REFERENCES branch,
  format CHAR(2) NOT NULL REFERENCES format,
  slot INT NOT NULL,
  pages INT NOT NULL,
  grams DOUBLE NOT NULL,
  deposit DECIMAL(5, 2) NOT NULL,
  extra DECIMAL(5, 2) NOT NULL,
  worth DECIMAL(6, 2) NOT NULL,
  sheets INT GENERATED ALWAYS AS (pages * 2),
  UNIQUE (branch_id, slot)
);
CREATE TABLE loan (
  id BIGINT PRIMARY KEY,
  reader_id INT NOT NULL REFERENCES reader,
  copy_id UUID NOT NULL REFERENCES copy,
  deposit DECIMAL(5, 2) NOT NULL,
  lent_on DATE NOT NULL,
  lent_year INT NOT NULL,
  due_on DATE NOT NULL,
  state VARCHAR(8) NOT NULL CHECK (state IN ('out', 'back', 'lost')),
  back_at TIMESTAMP,
  CHECK (due_on > lent_on),
  CHECK ((state = 'back') = (back_at IS NOT NULL))
);
CREATE TABLE fine (reader_id INT REFERENCES reader, fine_no INT, days INT NOT NULL, rate DECIMAL(3, 2) NOT NULL, PRIMARY KEY (reader_id, fine_no));
CREATE TABLE wish (id INT PRIMARY KEY, reader_id INT NOT NULL REFERENCES reader, topic VARCHAR(10) NOT NULL);

INSERT INTO branch SELECT x, DATEADD(DAY, x * 211, DATE '1990-01-01') FROM SYSTEM_RANGE(0, 7);
INSERT INTO format VALUES ('HB', 'Hardback'), ('PB', 'Paperback');
INSERT INTO reader
SELECT x, x % 8, 'reader' || x || '@mail.test',
  ARRAY['Ashby', 'Brill', 'Cowes', 'Diss'][1 + x / 3 % 4], ARRAY['North', 'North', 'South', 'East'][1 + x / 3 % 4],
  ARRAY['guest', 'full', 'child'][1 + x / 5 % 3],
  CASE WHEN x / 5 % 3 > 0 THEN DATEADD(DAY, -1, DATEADD(MONTH, x * 7 % 97, DATE '2024-01-01')) END,
  CAST(FORMATDATETIME(DATEADD(DAY, x * 97, DATE '1940-01-01'), 'yyyyMMdd') AS INT),
  DATEADD(MINUTE, 15 * (x * 11 % 79), TIME '02:00:00'), DATEADD(DAY, x * 53 % 700, DATE '2021-01-04'), 0, 0
FROM SYSTEM_RANGE(0, 299);
INSERT INTO copy (id, branch_id, format, slot, pages, grams, deposit, extra, worth)
SELECT '00000000-0000-4000-8000-' || LPAD(x, 12, '0'), x % 8, ARRAY['HB', 'PB', 'PB'][1 + x % 3], (x / 8 * 7 + x % 8) % 53,
  80 + x * 37 % 700, 900 + x * 37 % 700 + x * 17 % 90 / 0.7, 0.95 + x * 13 % 90, x * 29 % 1000 / 100.0, 0.95 + x * 13 % 90 + x * 29 % 1000 / 100.0
FROM SYSTEM_RANGE(0, 399);
INSERT INTO loan
SELECT x, r, copy.id, deposit, d, YEAR(d), DATEADD(DAY, 7 * (1 + x % 4), d), s, CASE WHEN s = 'back' THEN DATEADD(MINUTE, 3000 + x * 977 % 30000, CAST(d AS TIMESTAMP)) END
FROM (
  SELECT x, reader.id AS r, branch_id + 8 * (x * 31 / 7 % 50) AS c, ARRAY['out', 'back', 'back', 'lost'][1 + x / 11 % 4] AS s,
    DATEADD(DAY, 7 * (1 + x * 19 % 60) + x / 3 % 5, DATE_TRUNC(ISO_WEEK, joined_on)) AS d
  FROM SYSTEM_RANGE(1, 1000) JOIN reader ON reader.id = x * x / 13 % 300)
JOIN copy ON copy.id = CAST('00000000-0000-4000-8000-' || LPAD(c, 12, '0') AS UUID);
INSERT INTO fine SELECT id, x, 1 + (id * 7 + x * x) % 23, 0.05 * (1 + (id / 2 + x) % 4) FROM reader JOIN SYSTEM_RANGE(1, 3) ON x <= id % 4;
UPDATE reader SET owed = (SELECT COALESCE(SUM(days * rate), 0) FROM fine WHERE reader_id = reader.id), fines = id % 4;
INSERT INTO wish SELECT id * 5 + x, id, 'topic' || (id / 2 + x * x) % 11 FROM reader JOIN SYSTEM_RANGE(1, 4) ON x <= id % 5;
