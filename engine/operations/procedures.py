from engine.operations.deals.kinds import DEALS
from engine.operations.errors.agreement import Agreeing
from engine.operations.errors.claim import Claiming
from engine.operations.errors.moving import Moving
from engine.operations.errors.review import Reviewing
from engine.operations.procedure import Procedure
from engine.operations.records import Agreement, Claim, Reallocation, Review

PROCEDURES: dict[type, Procedure] = {
    Review: Reviewing(),
    Agreement: Agreeing(),
    Claim: Claiming(),
    Reallocation: Moving(),
    **DEALS,
}
