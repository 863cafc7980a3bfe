-- One query a line. PostgreSQL answers each, and this engine must refuse it rather than guess.
SELECT c FROM customers c
SELECT ROW(1, 2)
SELECT count(DISTINCT (id, name)) FROM customers
SELECT ARRAY[[1, 2], [3, 4]]
SELECT '{{1},{2}}'::int[]
SELECT numbers[1:2] FROM kinds
SELECT doc FROM kinds ORDER BY doc
SELECT doc @> '{"a": 1}' FROM kinds
SELECT doc || '{"a": 1}' FROM kinds
SELECT json_agg(id) FROM orders
SELECT sum(id) OVER (ORDER BY id GROUPS 1 PRECEDING) FROM orders
SELECT sum(id) OVER (ORDER BY id ROWS 1 PRECEDING EXCLUDE CURRENT ROW) FROM orders
SELECT id FROM orders ORDER BY quantity FETCH FIRST 2 ROWS WITH TIES
SELECT id FROM orders LIMIT 1 + 1
SELECT id FROM orders TABLESAMPLE BERNOULLI (10)
SELECT (SELECT sum(o.total)) FROM orders o
SELECT unnest(tags), generate_series(1, 2) FROM products
SELECT 'NaN'::numeric
SELECT 'infinity'::date
SELECT '01/02/2023'::date
SELECT DATE '0001-01-01' - 1
SELECT now() AT TIME ZONE 'CET'
SELECT now() AT TIME ZONE '+02'
SELECT '10:00+02'::time with time zone
SELECT interval '1-2' YEAR TO MONTH
SELECT make_interval(days => 1)
SELECT to_char(placed, 'RM') FROM orders
SELECT to_char(1, 'RN')
SELECT to_date('23-01-02', 'YY-MM-DD')
SELECT 'aa' ~ '(a)\1'
SELECT 'a b' ~ '\yb'
SELECT 'ab' ~ 'a(?=b)'
SELECT regexp_replace('aab', 'a+?b*', '')
SELECT name FROM customers ORDER BY name COLLATE "default"
SELECT format('%I', 'a b')
SELECT * FROM pg_catalog.pg_class
SELECT * FROM information_schema.tables
SHOW search_path
EXPLAIN SELECT 1
SELECT regexp_match('abcd', '(a|ab)(c|bcd)(d*)')
SELECT regexp_matches('ab', 'a')
SELECT count(*) FROM (orders o JOIN items i ON i.order_id = o.id) j
SELECT percentile_cont(quantity / 10.0) WITHIN GROUP (ORDER BY id) FROM orders GROUP BY quantity
SELECT to_char(span, 'HH24:MI') FROM kinds
