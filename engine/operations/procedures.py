from engine.operations.deals.kinds import DEALS
from engine.operations.procedure import Procedure

PROCEDURES: dict[type, Procedure] = {**DEALS}
