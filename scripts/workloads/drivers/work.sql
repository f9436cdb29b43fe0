-- A shop's books: inserts, indexes, joins, sorting, windows, triggers, JSON and a rollback.

CREATE TABLE customer(id INTEGER PRIMARY KEY, name TEXT UNIQUE, region INTEGER, spent REAL DEFAULT 0);
CREATE TABLE sale(id INTEGER PRIMARY KEY, customer REFERENCES customer, day TEXT, price REAL, note TEXT);
CREATE TRIGGER book AFTER INSERT ON sale BEGIN
  UPDATE customer SET spent = spent + new.price WHERE id = new.customer;
END;

BEGIN;
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 800)
INSERT INTO customer(id, name, region) SELECT i, printf('c%x-%d', i * 7919 % 4093, i), i * i % 17 FROM n;
WITH RECURSIVE n(i, r) AS (SELECT 1, 1 UNION ALL SELECT i + 1, r * 48271 % 2147483647 FROM n WHERE i < 8000)
INSERT INTO sale
SELECT i, 1 + r % 800, date('2020-01-01', '+' || (r / 800 % 700) || ' days'), r % 9973 / 4.0,
       json_object('code', hex(r % 5000), 'count', r % 7) FROM n;
CREATE INDEX by_customer ON sale(customer, day);
COMMIT;
ANALYZE;

SELECT region, count(*), sum(price), max(day) FROM sale JOIN customer ON customer.id = sale.customer
GROUP BY region ORDER BY 3 DESC;
SELECT strftime('%Y-%m', day) AS month, count(DISTINCT customer), round(avg(price), 3) FROM sale
GROUP BY month HAVING count(*) > 10;
SELECT sum(place * customer), max(running) FROM (
  SELECT customer, rank() OVER w AS place, sum(price) OVER w AS running FROM sale WHERE id % 2
  WINDOW w AS (PARTITION BY customer ORDER BY day, id));
SELECT name, spent FROM customer AS c
WHERE spent > (SELECT 1.8 * avg(spent) FROM customer WHERE region = c.region) AND id < 300 ORDER BY name;
SELECT note ->> 'count' AS n, count(*), min(upper(note)) FROM sale WHERE note LIKE '%33%' GROUP BY n;
SELECT count(*) FROM (SELECT customer FROM sale WHERE price > 2000 EXCEPT SELECT id FROM customer WHERE region < 5);

SAVEPOINT trial;
UPDATE sale SET note = replace(note, 'code', 'article number'), day = date(day, '+1 month') WHERE id % 3 = 0;
SELECT sum(length(note)), max(day) FROM sale;
ROLLBACK TO trial;
DELETE FROM sale WHERE customer IN (SELECT id FROM customer WHERE name GLOB 'c[1-4]*');
RELEASE trial;
VACUUM;
SELECT count(*), sum(length(note)), total(price) FROM sale;
PRAGMA integrity_check;
