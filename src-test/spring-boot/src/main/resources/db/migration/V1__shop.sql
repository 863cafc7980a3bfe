CREATE TABLE customer (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email varchar(80) NOT NULL UNIQUE,
    visits integer NOT NULL CHECK (visits > 0));

CREATE SEQUENCE purchase_seq INCREMENT BY 50;

CREATE TABLE purchase (
    id bigint PRIMARY KEY,
    customer_id bigint NOT NULL REFERENCES customer,
    total numeric(10, 2) NOT NULL);
