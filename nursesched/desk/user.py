"""Who is signed in, and which pools they may see or change. It is worked out anew on each request."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from nursesched.delivery.managers import covers
from nursesched.domain.journal import Entry
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.state.employees import Employee, employee_now
from nursesched.store.passes import Holder
from nursesched.workspace.paths import Workspace
from nursesched.workspace.selection import same_name


@dataclass(frozen=True)
class User:
    """A key with no unit stands for the whole home, and one with no home for all of them."""

    name: str = ""  # empty for nobody
    employee: Employee | None = None
    is_operator: bool = False
    managed: tuple[str, ...] = ()  # scopes: a home, a home/unit or a pool
    viewed: tuple[str, ...] = ()

    @property
    def is_at_desk(self) -> bool:
        return bool(self.is_operator or self.managed or self.viewed)

    def _within(self, scopes: tuple[str, ...], key: PoolKey) -> bool:
        return self.is_operator or any(key.home and covers(scope, key) for scope in scopes)

    def manages(self, key: PoolKey) -> bool:
        return self._within(self.managed, key)

    def sees(self, key: PoolKey) -> bool:
        return self._within(self.managed + self.viewed, key)

    def sees_some_of(self, home: str) -> bool:
        heads = ("/".join(scope.split("/")[: home.count("/") + 1]) for scope in self.managed + self.viewed)
        return self.is_operator or any(same_name(head, home) for head in heads)

    def sees_entry(self, entry: Entry) -> bool:
        return any(map(self.sees, entry.pools))

    def may_undo(self, entry: Entry) -> bool:
        """An absence of more than one shift bears on the person's own pool, whichever shifts it has opened."""
        pools = {duty.pool for duty in entry.duties} if entry.shift and entry.duties else entry.pools
        return not entry.undoes and all(map(self.manages, pools))


def holder_of(employee: Employee) -> Holder:
    return Holder(employee.employee_id, " ".join(sorted(employee.addresses)))


def user_of(workspace: Workspace, today: date, holder: Holder | None) -> User:
    """Nobody, if they have left, or their address has changed or been taken out of the settings."""
    if holder is None:
        return User()
    if holder.employee_id:
        employee = employee_now(workspace, today, holder.employee_id)
        return User(employee.name, employee) if employee and holder_of(employee) == holder else User()
    address, desk = holder.addresses, workspace.settings.desk

    def scopes(given: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
        return tuple(scope for scope, addresses in given.items() if address in map(str.lower, addresses))

    user = User(address, None, address in map(str.lower, desk.operators), scopes(desk.managers), scopes(desk.viewers))
    return user if user.is_at_desk else User()
