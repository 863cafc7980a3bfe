-- Keys, types and rules that generators trip on, in PostgreSQL's SQL. Each query after "-- checks" is true of it.
SELECT setseed(0.4);
CREATE SCHEMA billing;
CREATE DOMAIN percent AS numeric(5, 2) NOT NULL CHECK (VALUE BETWEEN 0 AND 100);
CREATE TYPE mood AS ENUM ('calm', 'busy', 'rare', 'unused');

CREATE TABLE currency (code char(3) PRIMARY KEY, name text NOT NULL);
CREATE TABLE billing.rate (currency char(3) REFERENCES currency, day date, value numeric(12, 6) NOT NULL CHECK (value > 0), PRIMARY KEY (currency, day));
CREATE TABLE login (email varchar(60) PRIMARY KEY, handle varchar(12) NOT NULL UNIQUE CHECK (handle = lower(handle)), mood mood NOT NULL, boss varchar(60) NOT NULL REFERENCES login);
CREATE TABLE office (id int PRIMARY KEY, head_id int NOT NULL, share percent);
CREATE TABLE clerk (id int PRIMARY KEY, office_id int NOT NULL REFERENCES office, handle varchar(12) UNIQUE REFERENCES login (handle));
CREATE TABLE friend (a int REFERENCES clerk, b int REFERENCES clerk, PRIMARY KEY (a, b), CHECK (a < b));
CREATE TABLE desk (id serial PRIMARY KEY, clerk_id int NOT NULL REFERENCES clerk, is_main boolean NOT NULL, floor smallint NOT NULL, left_on date);
CREATE UNIQUE INDEX one_main_desk ON desk (clerk_id) WHERE is_main;
CREATE UNIQUE INDEX one_desk_a_floor ON desk (clerk_id, floor) WHERE left_on IS NULL;
CREATE TABLE shift (office_id int REFERENCES office, day date, hours interval NOT NULL, notice interval, PRIMARY KEY (office_id, day));
CREATE TABLE billing.shift (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  office_id int NOT NULL,
  day date NOT NULL,
  rate_currency char(3) NOT NULL,
  rate_day date NOT NULL,
  net numeric(9, 2) NOT NULL,
  tax numeric(9, 2) NOT NULL,
  gross numeric(9, 2) NOT NULL CHECK (gross = round(net * 1.1, 2) + tax),
  FOREIGN KEY (office_id, day) REFERENCES shift,
  FOREIGN KEY (rate_currency, rate_day) REFERENCES billing.rate
);
CREATE TABLE memo (
  id uuid PRIMARY KEY,
  office_id int REFERENCES office,
  clerk_id int REFERENCES clerk,
  state text NOT NULL,
  previous uuid UNIQUE REFERENCES memo,
  CHECK (num_nonnulls(office_id, clerk_id) = 1),
  CHECK ((state = 'personal') = (clerk_id IS NOT NULL))
);
CREATE TABLE gadget (address inet, spot point, words tsvector, cost money, span int4range, flags bit(4), readings int[], labels text[], settings json, mac macaddr, alarm timetz, page xml);

INSERT INTO currency VALUES ('EUR', 'Euro'), ('JPY', 'Yen'), ('CHF', 'Franc');
INSERT INTO billing.rate SELECT code, date '2024-01-01' + d, 0.5 + random() FROM currency, generate_series(0, 99) d;
INSERT INTO login SELECT 'u' || i || '@mail.test', 'h' || i, (CASE WHEN i = 9 THEN 'rare' WHEN i % 3 = 0 THEN 'busy' ELSE 'calm' END)::mood, 'u' || greatest(1, i / 4) || '@mail.test' FROM generate_series(1, 200) i;
INSERT INTO office SELECT i, i, round((random() * 100)::numeric, 2) FROM generate_series(1, 20) i;
INSERT INTO clerk SELECT i, 1 + (i - 1) % 20, CASE WHEN i % 4 > 0 THEN 'h' || i END FROM generate_series(1, 160) i;
ALTER TABLE office ADD FOREIGN KEY (head_id) REFERENCES clerk;
INSERT INTO friend SELECT a.id, b.id FROM clerk a JOIN clerk b ON a.id < b.id AND random() < 0.03;
INSERT INTO desk (clerk_id, is_main, floor, left_on) SELECT id, n = 1 + id % 2, 1 + (id + n / 2 * 2) % 5, CASE WHEN n = 2 THEN date '2023-01-01' + id END FROM clerk, generate_series(1, 3) n;
INSERT INTO shift SELECT id, date '2024-01-01' + d, (4 + floor(random() * 9)) * interval '30 minutes', (d % 4) * interval '1 month' FROM office, generate_series(0, 99) d WHERE random() < 0.3;
INSERT INTO billing.shift (office_id, day, rate_currency, rate_day, net, tax, gross)
  SELECT office_id, day, (ARRAY['EUR', 'JPY', 'CHF'])[1 + floor(random() * 3)], date '2024-01-01' + floor(random() * 100)::int, n, t, round(n * 1.1, 2) + t
  FROM (SELECT *, round((random() * 900)::numeric, 2) AS n, round((random() * 90)::numeric, 2) AS t FROM shift, generate_series(1, 2)) s WHERE random() < 0.7;
INSERT INTO memo SELECT md5('m' || i)::uuid, CASE WHEN i % 3 = 0 THEN 1 + i % 20 END, CASE WHEN i % 3 > 0 THEN 1 + i * 7 % 160 END,
  CASE WHEN i % 3 > 0 THEN 'personal' WHEN i % 2 = 0 THEN 'notice' ELSE 'rule' END, CASE WHEN i % 10 <> 1 THEN md5('m' || i - 1)::uuid END FROM generate_series(1, 300) i;
INSERT INTO gadget SELECT ('10.1.' || i % 200 || '.' || i % 77)::inet, point(i, random()), to_tsvector('simple', 'word' || i), (i * 1.5)::money, int4range(i, i + 9), (i % 16)::bit(4),
  ARRAY[i, NULL, i * 2], ARRAY['x' || i % 3, 'a,"b'], json_build_object('n', i, 'tags', json_build_array('a', i)), '08:00:2b:01:02:03', timetz '04:05+02' + i * interval '1 minute',
  ('<a>' || i || '</a>')::xml FROM generate_series(1, 150) i;

-- checks
SELECT 'the head of an office works in it', bool_and(clerk.office_id = office.id) FROM office JOIN clerk ON clerk.id = head_id;
WITH RECURSIVE tree AS (SELECT email FROM login WHERE boss = email UNION SELECT l.email FROM login l JOIN tree ON l.boss = tree.email) SELECT 'everyone reports to a root', count(*) = (SELECT count(*) FROM login) FROM tree;
WITH RECURSIVE chain AS (SELECT id FROM memo WHERE previous IS NULL UNION SELECT m.id FROM memo m JOIN chain ON m.previous = chain.id) SELECT 'chains have no loop', count(*) = (SELECT count(*) FROM memo) FROM chain;
SELECT 'intervals keep their grain', bool_and(extract(epoch FROM hours)::int % 1800 = 0 AND extract(day FROM notice) = 0) FROM shift;
SELECT 'rates do not multiply', count(*) <= 300 FROM billing.rate;
SELECT 'some desks are main ones', avg(is_main::int) BETWEEN 0.15 AND 0.4 FROM desk;
SELECT 'json keeps its shape', bool_and(json_typeof(settings -> 'n') = 'number' AND json_typeof(settings -> 'tags') = 'array') FROM gadget;
SELECT 'arrays keep their length', bool_and(cardinality(readings) = 3) FROM gadget;
