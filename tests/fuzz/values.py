"""Values that fit a JSON schema and the school, with now and then one that is out to do harm."""

from tests.fuzz.lines import order_line

SYMBOLS = [
    *["FKLIM2"] * 6,
    *("MERANTI", "MERANTI", "FKLIK2", "OKLIM2 C1600", "OKLIM2_P1600", "OKLIM2", "FKLIM2-FKLIU2"),
    *("FCPOQ2", "EF3M2", "MERANTI.odd"),
]
PRODUCTS = ["FKLI", "FKLI", "OKLI", "FCPO", "EF3", "STOCKS"]
PEOPLE = ["dealer", "dealer", "other", "instructor"]
DAYS = ["2012-05-21", "2012-05-21", "2012-05-22", "2012-05-23"]
TIMES = ["2012-05-21T11:00:00+08:00", "2012-05-22T10:45:00", "2012-05-22T11:00:00+08:00"]
_REAL = {
    "symbol": SYMBOLS,
    "product underlying": PRODUCTS,
    "code": [*PRODUCTS, "price_band"],
    "scope": [*PRODUCTS, *SYMBOLS, "bmd"],
    "account accounts dealer dealers other person seat seats to_account user student": PEOPLE,
    "broker": ["X"],
    "currency": ["MYR", "USD"],
    "name": ["X", "USDMYR", "OKLI fee incentive", "workspace"],
    "key copy_of scenario": ["first-orders", "1", "2"],
    "day ex_date since until": DAYS,
    "time at before": TIMES,
    "start_time": ["09:00"],
    "related": ["RBD Palm Olein"],
}
REAL = {name: values for names, values in _REAL.items() for name in names.split()}
# Values that go together, so that an order is often taken.
THEMES = [
    *[{"symbol": ["FKLIM2"], "product": ["FKLI"], "price": ["1595", "1600", "1605"]}] * 3,
    {"symbol": ["MERANTI"], "price": ["5", "5.02"], "quantity": [100, 200], "shares": [100]},
    {"symbol": ["OKLIM2 C1600", "OKLIM2 P1600"], "product": ["OKLI"], "price": ["25", "30"]},
    {"symbol": ["EF3M2"], "product": ["EF3"], "price": ["110"]},
    {},
]
USUAL = {
    "integer": [1, 1, 1, 2, 2, 3, 4, 5, 7, 10, 100, 500],
    "number": [1, 2, 100],
    "decimal": ["1600", "1600", "1600.5", "1595", "5", "5.02", "110", "1", "0.5", "20", "3000"],
    "date": DAYS,
    "date-time": TIMES,
}
_WHOLE = [0, -1, 2**15, 2**31 - 1, 2**31, 2**53, 2**63 - 1, 2**63, -(2**63), 2**64, 10**30]
HARMFUL = {
    "integer": _WHOLE,
    "number": [*_WHOLE, 0.5, 1e308, -1e308, 5e-324, 10**400],
    "decimal": [
        *("0", "-1", "-0", "0.0001", "0.00001", "9" * 9, "9" * 14, "-" + "9" * 14, "9" * 19),
        *("9" * 400, "1e30", "1e999999", "1e-999999", "0e999999999", "NaN", "sNaN", "Infinity"),
    ],
    "date": ["0001-01-01", "9999-12-31", "1969-12-31", "2099-12-31", "2012-02-30", "2012-05-26"],
    "date-time": [
        *("0001-01-01T00:00:00+23:59", "0001-01-01T00:00:00", "1969-12-31T00:00:00Z"),
        *("9999-12-31T23:59:59-23:59", "9999-12-31T23:59:59"),
    ],
    "string": [
        *("", " ", "\0", "a\0b", "\ud800", "x\n", "\x85", "\u202e", "²", "٣", "İ", "😀", "..", "~"),
        *("ß" * 16, "ﬃ" * 64, "x" * 64, "x" * 160, "x" * 5000, "9" * 30, "9" * 5000, "%s{0}<b>"),
        *("0001-01-01", "9999-12-31", "FKLIM2-FKLIM2", "OKLIM2 C" + "9" * 40, "OKLIM2 C0", "-"),
    ],
}


class Values:
    """`harm` is the chance that any one value is harmful."""

    def __init__(self, components, dice, harm, real=None):
        self.components, self.dice, self.harm = components, dice, harm
        self.theme = dice.choice(THEMES)
        self.real = REAL | self.theme | (real or {})

    def of(self, schema, name=""):
        dice = self.dice
        if "$ref" in schema:
            return self.of(self.components[schema["$ref"].rpartition("/")[2]], name)
        if choices := schema.get("anyOf") or schema.get("oneOf"):
            given = [each for each in choices if each.get("type") != "null"]
            return self.of(dice.choice(choices if dice.random() < self.harm else given), name)
        if "enum" in schema:
            return dice.choice(schema["enum"])
        match schema.get("type"):
            case "object":
                return self._object(schema, name)
            case "array" if "prefixItems" in schema:
                return [self.of(each, name) for each in schema["prefixItems"]]
            case "array":
                length = max(schema.get("minItems", 0), dice.choice([0, 1, 1, 1, 2, 2]))
                return [self.of(schema.get("items", {}), name) for _ in range(length)]
            case "boolean":
                return dice.random() < 0.5
            case "null":
                return None
        return self._scalar(schema, name)

    def mixed_into(self, value, name=""):
        """Somebody else's value, with real names in most of the places that take one."""
        if isinstance(value, dict):
            return {key: self.mixed_into(each, key) for key, each in value.items()}
        if isinstance(value, list):
            return [self.mixed_into(each, name) for each in value]
        fits = isinstance(value, str) and name in self.real and self.dice.random() < 0.8
        return self.dice.choice(self.real[name]) if fits else value

    def _object(self, schema, name):
        fields, required = schema.get("properties"), schema.get("required", ())
        if fields is None:
            inner = schema.get("additionalProperties")
            key = self._scalar({}, "product" if name in ("duties", "exemptions") else "symbol")
            return {key: self.of(inner if isinstance(inner, dict) else {}, name)}
        chance = min(0.5, self.dice.choice([0.5, 1, 3]) / (len(fields) + 1))
        return {
            key: self.of(each, key)
            for key, each in fields.items()
            if key in required or self.dice.random() < (0.8 if key == "price" else chance)
        }

    def _scalar(self, schema, name):
        kind = schema.get("format") if schema.get("format") in USUAL else schema.get("type")
        if self.dice.random() < self.harm:
            edges = [schema[each] for each in ("minimum", "maximum") if each in schema]
            return self.dice.choice([*HARMFUL.get(kind, HARMFUL["string"]), *edges * 4])
        if name in self.theme:
            return self.dice.choice(self.theme[name])
        if kind in USUAL:
            return self.dice.choice(USUAL[kind])
        if name == "line":
            return order_line(self.dice)
        return self.dice.choice(self.real.get(name) or [f"n{self.dice.randrange(1000)}"])
