select form from forms where token = :token
