select body from entries where last >= :first and first <= :last and entry > :after order by entry
