insert or replace into served values (1, :url)
