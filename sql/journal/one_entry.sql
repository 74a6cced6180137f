select body from entries where entry = :entry or token = :token
