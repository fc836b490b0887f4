from engine.operations.procedure import Procedure

PROCEDURES: dict[type, Procedure] = {}
