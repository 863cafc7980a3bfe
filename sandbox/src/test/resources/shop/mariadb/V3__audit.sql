CREATE PROCEDURE record_order(id INT) INSERT INTO audit VALUES (id);
CREATE TRIGGER orders_audit AFTER INSERT ON orders FOR EACH ROW CALL record_order(NEW.id);
