-- One query a line. Each must give the same rows and types as PostgreSQL.

-- Scans, names and limits
SELECT * FROM customers
SELECT * FROM kinds
SELECT * FROM products;
TABLE regions
SELECT x.* FROM public.orders x WHERE 1=0
SELECT * FROM nothing
SELECT "select", "Unit ""Price""", year, value, date, position FROM "Sales Dept"."Übersicht"
SELECT year, sum(value) value, max(date) AS date, min(position) AS from FROM "Sales Dept"."Übersicht" GROUP BY year
SELECT "Sales Dept"."Übersicht".year, "Übersicht".select FROM "Sales Dept"."Übersicht" WHERE date > date '2023-01-01'
SELECT ID, Name /* a /* nested */ comment */ FROM CUSTOMERS -- and a last one
SELECT id AS first, name AS rows, 1 AS range, 2 AS filter, 3 count, 4 "user" FROM customers
SELECT a, b FROM regions AS r(a, b)
SELECT id FROM orders ORDER BY id DESC LIMIT 20
SELECT id FROM orders WHERE id BETWEEN 30 AND 70 ORDER BY id DESC OFFSET 17 LIMIT 9
SELECT id FROM orders WHERE id IN (50, 7, 199, 7) ORDER BY id DESC
SELECT id, total FROM orders ORDER BY total DESC NULLS LAST, id FETCH FIRST 5 ROWS ONLY
SELECT id FROM orders ORDER BY placed, id OFFSET 3 ROWS FETCH NEXT ROW ONLY
SELECT id FROM orders ORDER BY quantity NULLS FIRST, -id LIMIT ALL OFFSET 190
SELECT id FROM orders LIMIT 0
SELECT name, id FROM customers ORDER BY 1 DESC, 2
SELECT id AS name FROM customers ORDER BY name
SELECT id FROM customers ORDER BY name COLLATE "C", coalesce(length(name), 0) + id
SELECT status, id FROM orders ORDER BY status DESC, id
SELECT n FROM kinds ORDER BY id
SELECT n FROM kinds ORDER BY span, n
SELECT n FROM kinds ORDER BY blob, n
SELECT n FROM kinds ORDER BY numbers DESC, n
SELECT n FROM kinds ORDER BY wide, clock, instant, n
SELECT * FROM (SELECT id FROM orders ORDER BY id LIMIT 10) o WHERE id > 5

-- Keys
SELECT * FROM orders WHERE id = 17
SELECT * FROM orders WHERE id = 17.0 OR id = 18.5 OR id = 19::float8 OR id = 99999999999
SELECT id FROM orders WHERE id >= 1.5 AND id < 4.0
SELECT id FROM orders WHERE 195 < id
SELECT id FROM orders WHERE id > NULL OR id = NULL
SELECT id FROM products WHERE id > 101 AND id <= 125 AND id > 110
SELECT id FROM products WHERE id = ANY ('{100, 101, 105, NULL}')
SELECT id FROM orders WHERE customer_id BETWEEN 3 AND 6
SELECT id FROM orders WHERE customer_id > 2
SELECT id FROM orders WHERE customer_id IS NULL
SELECT id FROM orders WHERE id = 3 OR customer_id = 1 OR id = 150
SELECT * FROM items WHERE order_id = 9 AND line = 2
SELECT * FROM items WHERE (order_id, line) IN ((1, 1), (2, 3), (900, 1))
SELECT * FROM items WHERE (order_id, line) > (131, 2)
SELECT * FROM notes WHERE order_id IN (1, 2, 3, 5)
SELECT id FROM customers WHERE region IN ('EU', 'XX')
SELECT n FROM kinds WHERE id = (SELECT id FROM kinds WHERE n = 4)
SELECT min(id), max(id), count(*), count(id), count(1) FROM products
SELECT min(id), max(id), count(*), count(x), sum(x), avg(x), array_agg(x), string_agg('a', ',') FROM nothing

-- Joins
SELECT o.id, c.name FROM orders o JOIN customers c ON c.id = o.customer_id
SELECT o.id, c.name FROM orders o, customers c WHERE c.id = o.customer_id AND c.vip
SELECT c.id, o.id FROM customers c LEFT JOIN orders o ON o.customer_id = c.id
SELECT c.id, o.id FROM customers c LEFT JOIN orders o ON o.customer_id = c.id AND o.total > 800 AND c.vip
SELECT c.id FROM customers c LEFT OUTER JOIN orders o ON o.customer_id = c.id WHERE o.id IS NULL
SELECT c.id, o.id FROM customers c LEFT JOIN orders o ON o.customer_id = c.id WHERE coalesce(o.total, 0) < 50
SELECT c.id, o.id FROM customers c RIGHT JOIN orders o ON o.customer_id = c.id
SELECT c.id, o.id FROM customers c FULL JOIN orders o ON o.customer_id = c.id AND o.quantity > 3
SELECT c.id, o.id FROM customers c FULL JOIN orders o ON o.customer_id = c.id WHERE c.id < 5 OR o.id > 190
SELECT c.id, r.id, g.id FROM customers c LEFT JOIN customers r ON r.id = c.referrer LEFT JOIN customers g ON g.id = r.referrer
SELECT r.name, p.title, sum(i.amount * p.price) FROM regions r JOIN customers c ON c.region = r.code JOIN orders o ON o.customer_id = c.id JOIN items i ON i.order_id = o.id JOIN products p ON p.id = i.product_id GROUP BY 1, 2
SELECT * FROM items JOIN notes USING (order_id, line)
SELECT * FROM items NATURAL LEFT JOIN notes
SELECT *, notes.line FROM notes FULL JOIN (SELECT id AS order_id FROM orders WHERE id < 20) o USING (order_id)
SELECT id FROM customers RIGHT JOIN products USING (id)
SELECT r.code, p.id FROM regions r CROSS JOIN products p
SELECT r.code, c.id, o.id FROM regions r, customers c RIGHT JOIN orders o ON o.customer_id = c.id AND c.vip WHERE o.id < 9
SELECT r.code, c.id, o.id FROM regions r LEFT JOIN (customers c JOIN orders o ON o.customer_id = c.id AND o.total > 900) ON c.region = r.code
SELECT a.id, b.id FROM orders a JOIN orders b ON b.id BETWEEN a.id - 1 AND a.id + 1 AND a.quantity = b.quantity
SELECT a.id, b.id FROM products a JOIN products b ON a.price < b.price - 200
SELECT a.id, b.id FROM customers a JOIN customers b ON a.name = b.name AND a.id < b.id
SELECT a.id, b.id FROM customers a JOIN customers b ON a.region IS NOT DISTINCT FROM b.region AND a.id < 6
SELECT o.id, p.id FROM orders o JOIN products p ON o.id = p.id + 0.0
SELECT c.id, o.id FROM customers c, orders o WHERE (c.id = o.customer_id AND c.vip) OR (c.id = o.customer_id AND o.total > 900)
SELECT c.id, x.one, x.twice FROM customers c LEFT JOIN (SELECT 1 AS one, id, id * 2 AS twice FROM orders WHERE quantity = 3) x ON x.id = c.id
SELECT c.id, x.twice FROM customers c LEFT JOIN (SELECT id, id * 2 AS twice FROM orders WHERE quantity = 3) x ON x.id = c.id
SELECT c.id, n FROM customers c LEFT JOIN (SELECT customer_id, count(*) n FROM orders GROUP BY 1) o ON o.customer_id = c.id WHERE c.id IN (5, 58)
SELECT c.id, n.id FROM customers c LEFT JOIN nothing n ON true WHERE c.id < 3
SELECT c.id, r.code FROM customers c LEFT JOIN regions r ON false
SELECT o.id, c.name FROM orders o JOIN customers c ON c.id = o.customer_id ORDER BY o.id DESC, c.name LIMIT 30
SELECT c.id, o.id FROM customers c JOIN orders o ON c.id = o.customer_id ORDER BY c.id, o.id DESC LIMIT 30
SELECT c.id, o.total FROM customers c, LATERAL (SELECT total FROM orders WHERE customer_id = c.id ORDER BY total DESC LIMIT 2) o
SELECT c.id, o.id FROM customers c LEFT JOIN LATERAL (SELECT id, total FROM orders WHERE customer_id = c.id) o ON o.total > 700
SELECT c.id, x.n FROM customers c CROSS JOIN LATERAL (SELECT count(*) n FROM orders o WHERE o.customer_id = c.id) x WHERE x.n < 4 AND c.id > 3
SELECT p.id, t.tag, t.place FROM products p, unnest(p.tags) WITH ORDINALITY AS t(tag, place)
SELECT p.id, tag FROM products p LEFT JOIN unnest(p.tags) tag ON true
SELECT d::date, count(o.id) FROM generate_series(DATE '2023-01-01', DATE '2023-12-01', interval '1 month') d LEFT JOIN orders o ON date_trunc('month', o.placed) = d GROUP BY 1
SELECT * FROM generate_series(10, 1, -3), generate_series(0.5, 2) g
SELECT id, unnest(tags) FROM products
SELECT generate_series(1, 3) * 2 AS n ORDER BY 1 DESC
SELECT e.value FROM jsonb_array_elements_text('[1, "a", null]') e

-- Aggregates
SELECT count(*), count(total), sum(total), avg(total), min(total), max(total) FROM orders
SELECT sum(quantity), avg(quantity), sum(DISTINCT quantity), avg(DISTINCT quantity), count(DISTINCT status) FROM orders
SELECT avg(x) FROM (VALUES (1), (2)) v(x)
SELECT sum(x) FROM (VALUES (2147483647), (2147483647)) v(x)
SELECT sum(big), avg(big), sum(wide), avg(wide), avg(loose), sum(span), avg(span) FROM kinds
SELECT min(clock), max(instant), min(span), max(numbers), count(DISTINCT doc), count(DISTINCT blob), count(raw) FROM kinds
SELECT sum(weight), avg(weight), sum(stock), min(title), max(title) FROM products
SELECT stddev(total), stddev_pop(quantity), variance(total), var_pop(quantity), var_samp(1) FROM orders
SELECT region, stddev(score), var_pop(score), corr(score, id), covar_samp(score, id), regr_slope(score, id), regr_intercept(score, id), regr_r2(score, id) FROM customers GROUP BY 1
SELECT region, bool_and(vip), bool_or(vip), every(id > 0), bit_or(id), bit_and(id) FROM customers GROUP BY region
SELECT min(status), max(status), count(*) FILTER (WHERE status > 'paid'), sum(100 / quantity) FILTER (WHERE quantity <> 0) FROM orders
SELECT region, string_agg(name, '; ' ORDER BY id DESC), array_agg(born ORDER BY born NULLS FIRST), string_agg(DISTINCT name, ',' ORDER BY name) FROM customers GROUP BY 1
SELECT array_agg(DISTINCT quantity), string_agg(DISTINCT status::text, ',') FROM orders
SELECT status, percentile_cont(0.5) WITHIN GROUP (ORDER BY total), percentile_disc(0.9) WITHIN GROUP (ORDER BY total DESC), mode() WITHIN GROUP (ORDER BY quantity) FROM orders GROUP BY 1
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY span) FROM kinds
SELECT quantity % 3 AS bucket, count(*) FROM orders GROUP BY bucket HAVING sum(total) > 100 ORDER BY count(*) DESC, 1
SELECT quantity / 2 AS quantity, count(*) FROM orders GROUP BY quantity
SELECT upper(name) || '!', count(*) + 1 FROM customers GROUP BY upper(name)
SELECT c.id, c.name, c.born, count(o.id) FROM customers c LEFT JOIN orders o ON o.customer_id = c.id GROUP BY c.id
SELECT 1 FROM orders HAVING count(*) > 1
SELECT 1 FROM nothing HAVING true
SELECT count(*) FROM (SELECT sum(x) FROM nothing) s
SELECT x, count(*) FROM nothing GROUP BY x
SELECT * FROM (SELECT count(*) n FROM orders) s WHERE false
SELECT * FROM (SELECT status, count(*) n FROM orders GROUP BY 1) s WHERE status = 'paid' AND n > 1
SELECT count(*) FROM (SELECT DISTINCT x FROM (VALUES (1.0), (1.00), (1), (NULL), (NULL)) v(x)) d
SELECT count(DISTINCT x) FROM (VALUES (interval '1 month'), (interval '30 days'), (interval '720 hours')) v(x)
SELECT count(DISTINCT x) FROM (VALUES (0::float8), (-0.0::float8), ('NaN'), ('NaN')) v(x)
SELECT doc, numbers, count(*) FROM kinds GROUP BY doc, numbers
SELECT region, vip, count(*), grouping(region, vip) FROM customers GROUP BY ROLLUP (region, vip)
SELECT region, vip, tier, sum(id) FROM customers GROUP BY tier, CUBE (region, vip) HAVING grouping(vip) = 1 OR region = 'EU'
SELECT region, vip, max(region), count(*) FROM customers GROUP BY GROUPING SETS ((region, vip), (region), ())
SELECT count(*) FROM nothing GROUP BY ROLLUP (x)
SELECT DISTINCT region, vip FROM customers ORDER BY region DESC, vip
SELECT DISTINCT status FROM orders ORDER BY status
SELECT DISTINCT ON (customer_id) customer_id, id, total FROM orders ORDER BY customer_id, total DESC, id
SELECT * FROM (SELECT DISTINCT ON (status, quantity % 2) * FROM orders ORDER BY status, quantity % 2, id) f WHERE id > 5

-- Subqueries
SELECT id FROM customers WHERE id IN (SELECT customer_id FROM orders WHERE total > 900)
SELECT id FROM customers WHERE id NOT IN (SELECT customer_id FROM orders)
SELECT id FROM customers WHERE id NOT IN (SELECT customer_id FROM orders WHERE customer_id IS NOT NULL)
SELECT id, referrer IN (SELECT x FROM nothing), referrer NOT IN (SELECT x FROM nothing), referrer > ALL (SELECT x FROM nothing) FROM customers
SELECT id, (id, referrer) IN (SELECT customer_id, quantity FROM orders), (referrer, 3) NOT IN (SELECT customer_id, quantity FROM orders WHERE id < 9) FROM customers
SELECT id FROM orders WHERE total > ALL (SELECT price FROM products WHERE price IS NOT NULL) AND quantity = SOME (SELECT stock FROM products)
SELECT id FROM orders WHERE quantity IN (SELECT loose FROM kinds UNION SELECT 3.0)
SELECT id FROM customers c WHERE EXISTS (SELECT 1 FROM orders o WHERE o.customer_id = c.id AND o.status = 'new')
SELECT id FROM products p WHERE NOT EXISTS (SELECT * FROM items WHERE product_id = p.id)
SELECT id, (SELECT name FROM customers WHERE id = customer_id), (SELECT count(*) FROM items WHERE order_id = orders.id) FROM orders
SELECT id FROM orders o WHERE total > (SELECT avg(total) FROM orders i WHERE i.status = o.status)
SELECT id FROM customers c WHERE EXISTS (SELECT 1 FROM orders o WHERE o.customer_id = c.id AND EXISTS (SELECT 1 FROM items i WHERE i.order_id = o.id AND i.amount > c.id % 6))
SELECT region, (SELECT name FROM regions WHERE code = region), count(*) FROM customers GROUP BY region HAVING count(*) > (SELECT count(*) FROM regions)
SELECT id, (SELECT max(t) FROM (SELECT total t FROM orders WHERE customer_id = c.id UNION ALL SELECT c.id) u) FROM customers c
SELECT id, (SELECT count(*) FROM (SELECT customer_id k FROM orders GROUP BY 1) g WHERE k = c.referrer) FROM customers c
SELECT id, (SELECT count(*) FROM orders o WHERE o.quantity + c.id = o.id) FROM customers c
SELECT id, ARRAY(SELECT id FROM orders WHERE customer_id = c.id ORDER BY id DESC) FROM customers c
SELECT id, (SELECT x FROM nothing), (SELECT 1) + 1, (SELECT c.id * 2) FROM customers c
SELECT c.id, o.id FROM customers c LEFT JOIN orders o ON o.id = (SELECT max(id) FROM orders WHERE customer_id = c.id)
SELECT id FROM customers c ORDER BY (SELECT sum(total) FROM orders WHERE customer_id = c.id) DESC, id LIMIT 5
SELECT sum((SELECT count(*) FROM items WHERE order_id = o.id)) FROM orders o
SELECT id, CASE WHEN id < 0 THEN (SELECT id FROM orders) END FROM customers

-- WITH
WITH big AS (SELECT * FROM orders WHERE total > 500) SELECT count(*) FROM big
WITH t(k, n) AS (SELECT customer_id, count(*) FROM orders GROUP BY 1), m AS (SELECT max(n) m FROM t) SELECT k FROM t, m WHERE n = m ORDER BY k LIMIT 10
WITH t AS MATERIALIZED (SELECT status, sum(total) s FROM orders GROUP BY 1) SELECT a.status, b.status FROM t a JOIN t b ON a.s < b.s
WITH orders AS (SELECT id + 1 AS id FROM orders WHERE id < 4) SELECT a.id, b.id FROM orders a, public.orders b WHERE a.id = b.id
WITH a AS (SELECT 1 x) SELECT * FROM (WITH a AS (SELECT x + 1 x FROM a) SELECT * FROM a) i, a
SELECT id, (WITH t AS (SELECT sum(total) s FROM orders WHERE customer_id = c.id) SELECT a.s + (SELECT s FROM t) FROM t a) FROM customers c
WITH r AS (SELECT random() x FROM orders) SELECT count(*) FROM r a JOIN r b ON a.x = b.x
SELECT count(*) FROM (SELECT random() x FROM orders) r WHERE x = x AND x >= 0 AND x < 1
SELECT count(*) FROM orders WHERE id IN (SELECT id FROM orders ORDER BY random() LIMIT 5)
SELECT count(*) FROM items WHERE order_id = (SELECT id FROM orders WHERE id < 100 ORDER BY random() LIMIT 1)
SELECT sum(n) = 2 * max(n) FROM (SELECT count(*) n FROM (SELECT * FROM items WHERE random() < 0.5) r GROUP BY ROLLUP (line)) g
SELECT id FROM orders WHERE id < 9 AND customer_id IN (SELECT c.id FROM customers c JOIN orders o ON o.customer_id = c.id WHERE o.total > 300)
SELECT id FROM orders WHERE id = 30 AND customer_id IN (SELECT customer_id FROM orders GROUP BY 1 HAVING count(*) > 1)
WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 100) SELECT sum(i) FROM n
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n LIMIT 5
WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i * 3 % 7 FROM n) SELECT * FROM n
WITH RECURSIVE tree AS (SELECT id, 0 depth, id::text path FROM customers WHERE referrer IS NULL UNION ALL SELECT c.id, depth + 1, path || '/' || c.id FROM customers c JOIN tree t ON c.referrer = t.id) SELECT * FROM tree
WITH RECURSIVE plain AS (SELECT 1 x UNION SELECT 2) SELECT * FROM plain

-- Set operations and VALUES
SELECT 'a' UNION ALL SELECT 'bbb'
SELECT id FROM customers UNION SELECT id FROM products ORDER BY 1 DESC LIMIT 40
SELECT quantity FROM orders INTERSECT ALL SELECT stock FROM products
SELECT quantity FROM orders EXCEPT ALL SELECT stock FROM products
SELECT quantity FROM orders EXCEPT SELECT amount FROM items INTERSECT SELECT stock FROM products
(SELECT id FROM orders ORDER BY total, id LIMIT 3) UNION ALL (SELECT id FROM orders ORDER BY id DESC LIMIT 3) ORDER BY id
SELECT born, NULL FROM customers UNION ALL SELECT placed, total FROM orders UNION ALL SELECT '2020-01-01', 1
SELECT * FROM (SELECT id, 'c' kind FROM customers UNION ALL SELECT id, 'o' FROM orders) u WHERE id = 7
SELECT * FROM (SELECT id FROM orders EXCEPT SELECT id FROM customers) u WHERE id < 70
VALUES (1, 'one'), (2.5, NULL), (NULL, 'three') ORDER BY 1
SELECT column1 + 1, column2 FROM (VALUES (1, DATE '2020-01-01'), (2, '2021-02-03')) v

-- Windows
SELECT id, row_number() OVER (ORDER BY total, id), rank() OVER (ORDER BY quantity), dense_rank() OVER (PARTITION BY status ORDER BY quantity DESC) FROM orders
SELECT id, percent_rank() OVER w, cume_dist() OVER w, ntile(7) OVER (w ROWS UNBOUNDED PRECEDING) FROM orders WINDOW w AS (PARTITION BY status ORDER BY id)
SELECT id, lag(total) OVER w, lead(total, 2) OVER w, lag(quantity, 3, -1) OVER w, lead(id, quantity) OVER w FROM orders WINDOW w AS (PARTITION BY status ORDER BY id)
SELECT id, first_value(total) OVER w, last_value(total) OVER w, nth_value(total, 2) OVER w FROM orders WINDOW w AS (PARTITION BY customer_id ORDER BY id)
SELECT id, sum(total) OVER (ORDER BY quantity), avg(total) OVER (PARTITION BY status), count(*) OVER () FROM orders
SELECT id, avg(total) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND CURRENT ROW), max(total) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM orders
SELECT id, count(*) OVER (ORDER BY id ROWS BETWEEN 5 PRECEDING AND 2 PRECEDING), last_value(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM orders
SELECT id, sum(total) OVER (ORDER BY placed RANGE BETWEEN interval '7 days' PRECEDING AND CURRENT ROW), count(*) OVER (ORDER BY total DESC RANGE BETWEEN 10.5 PRECEDING AND 20 FOLLOWING) FROM orders
SELECT id, count(*) OVER (ORDER BY born NULLS FIRST RANGE BETWEEN '1 year' PRECEDING AND UNBOUNDED FOLLOWING) FROM customers
SELECT id, count(*) FILTER (WHERE vip) OVER (ORDER BY id), string_agg(tier, '') OVER (PARTITION BY region ORDER BY id), array_agg(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM customers
SELECT status, sum(total), sum(total) / sum(sum(total)) OVER (), rank() OVER (ORDER BY count(*) DESC), rank() OVER (ORDER BY status) FROM orders GROUP BY status
SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY customer_id ORDER BY total DESC, id) place FROM orders) r WHERE place = 1 AND id > 20
SELECT max(n), count(DISTINCT n) FROM (SELECT row_number() OVER () n FROM orders) r
SELECT DISTINCT status, count(*) OVER (PARTITION BY status) FROM orders
SELECT id FROM orders ORDER BY rank() OVER (ORDER BY quantity), id LIMIT 10
SELECT sum(x) OVER (), count(*) OVER (ORDER BY x) FROM nothing

-- Equal jsonb values in different spellings
SELECT j, count(*) FROM (VALUES ('{"a": 1.0}'::jsonb), ('{"a": 1}'), ('[2.50]'), (NULL)) t(j) GROUP BY j HAVING j <> '{"a": 1}' OR j IS NULL
SELECT count(*), grouping(j), j IS NULL FROM (VALUES ('1.0'::jsonb), ('1'), ('2')) t(j) GROUP BY ROLLUP (j)
SELECT j ->> 0, sum(n) FROM (VALUES ('[2.50]'::jsonb, 1), ('[2.50]', 2), ('[3]', 4)) t(j, n) GROUP BY j
SELECT count(DISTINCT j) FROM (VALUES ('1.0'::jsonb), ('1'), ('2')) t(j)
SELECT n FROM (SELECT DISTINCT j, n FROM (VALUES ('1.0'::jsonb, 1), ('1', 1), ('1', 2)) t(j, n) ORDER BY n) u
SELECT DISTINCT j FROM (VALUES ('2.50'::jsonb), ('2.50'), (NULL), (NULL)) t(j)
SELECT count(*) FROM (SELECT DISTINCT ON (j) n FROM (VALUES ('1.0'::jsonb, 1), ('1', 2), ('2', 3)) t(j, n)) u
SELECT count(*) FROM (SELECT '[1.0]'::jsonb UNION SELECT '[1]'::jsonb UNION SELECT '[2]') u
SELECT n, count(*) OVER (PARTITION BY j) FROM (VALUES ('1.0'::jsonb, 1), ('1', 2), ('2', 3)) t(j, n)
