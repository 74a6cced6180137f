"""Who may ask for a route. Each goes by the sign-in, and by the home or the pool that the address names."""

from nursesched.desk.visit import Visit


def anybody(visit: Visit) -> bool:
    return True


def signed_in(visit: Visit) -> bool:
    return bool(visit.user.name)


def staff(visit: Visit) -> bool:
    return visit.user.employee is not None


def works_in_pool(visit: Visit) -> bool:
    return visit.user.employee is not None and visit.key in visit.user.employee.pools


def at_desk(visit: Visit) -> bool:
    return visit.user.is_at_desk


def sees_some_of_home(visit: Visit) -> bool:
    return visit.user.sees_some_of(visit.key.home)


def sees_pool(visit: Visit) -> bool:
    return visit.user.sees(visit.key)


def manages_pool(visit: Visit) -> bool:
    return visit.user.manages(visit.key)


def may_undo(visit: Visit) -> bool:
    entry = visit.entry(visit.asked("entry"))
    return entry is not None and visit.user.may_undo(entry) and sees_some_of_home(visit)
