CREATE TABLE regions (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL);
CREATE TABLE customers (
    id INT PRIMARY KEY,
    region_id INT NOT NULL,
    email VARCHAR(80) NOT NULL UNIQUE,
    joined DATE NOT NULL,
    FOREIGN KEY (region_id) REFERENCES regions (id));
CREATE TABLE orders (
    id SERIAL PRIMARY KEY,
    customer_id INT NOT NULL,
    total DECIMAL(10, 2),
    FOREIGN KEY (customer_id) REFERENCES customers (id));
CREATE SEQUENCE customers_seq START WITH 1 INCREMENT BY 50;
INSERT INTO regions VALUES (1, 'North'), (2, 'South'), (3, 'East'), (4, 'West');
