ALTER TABLE orders ADD COLUMN note VARCHAR(100);
ALTER TABLE orders ADD COLUMN priority INT DEFAULT 3 NOT NULL;
CREATE TABLE audit (order_id INT NOT NULL);
CREATE VIEW totals AS SELECT customer_id, SUM(total) AS spent FROM orders GROUP BY customer_id;
CREATE VIEW spenders AS SELECT customer_id FROM totals;
