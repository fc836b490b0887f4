"""The settings that can change while a session runs. Resting orders are left as they are."""

from msgspec.structs import replace

from engine.commands import ChangeSetting, SetInterestRate
from engine.config_checks import check_rate
from engine.events import InterestRateSet, SettingChanged
from engine.products.checks import check_product
from engine.products.product import Product
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import RejectCode, Setting
from engine.values import PRICE_SCALE, Unfit, format_price

OPTION_SETTINGS = (Setting.VOLATILITY, Setting.SKEW)


def with_setting(product: Product, setting: Setting, value: int | Unfit) -> Product:
    """`value` is in ten-thousandths, whatever the setting counts. A switch is 0 or 1."""
    whole = setting not in OPTION_SETTINGS
    if isinstance(value, str) or (whole and value % PRICE_SCALE):
        wanted = "a whole number" if whole else "a percentage with at most 4 decimals"
        raise _refuse(f"{product.code}'s {setting} is {wanted}, not {format_price(value)}.")
    if setting in OPTION_SETTINGS:
        if product.option is None:
            raise _refuse(f"{product.code} is no option, so it has no {setting}.")
        changed = replace(product, option=replace(product.option, **{setting.value: value}))
    elif setting is Setting.SELF_MATCH:
        if value not in (0, PRICE_SCALE):
            raise _refuse(f"{product.code}'s {setting} is 0 for off or 1 for on.")
        changed = replace(product, prevent_self_match=bool(value))
    else:
        changed = replace(product, **{setting.replace("-", "_"): value // PRICE_SCALE})
    check_product(changed)
    return changed


def change_setting(market: MarketState, command: ChangeSetting) -> None:
    check_under_way(market, "has no setting to change")
    if command.product not in market.products:
        raise _refuse(f"{command.product} is not one of {', '.join(market.products)}.")
    changed = with_setting(market.products[command.product], command.setting, command.value)
    assert not isinstance(command.value, str)
    market.change_product(changed)
    market.events.append(SettingChanged(market.time, changed.code, command.setting, command.value))


def set_interest_rate(market: MarketState, command: SetInterestRate) -> None:
    check_under_way(market, "has no interest rate to change")
    check_rate(command.rate)
    market.configure(replace(market.config, interest_rate=command.rate))
    market.events.append(InterestRateSet(market.time, command.rate))


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
