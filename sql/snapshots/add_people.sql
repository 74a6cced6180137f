insert into people
select :cycle, :part, ltrim(key, '0'), key, value, :home from json_each(:emails)
