ALTER TABLE purchase ADD COLUMN gift boolean NOT NULL DEFAULT false;
