"""The makers' methods, by the name that a spec gives as `method`."""

from lmspec.catalog.makers.cpc import Cpc
from lmspec.catalog.makers.generic import Maker
from lmspec.catalog.makers.hiwin import Hiwin
from lmspec.catalog.makers.iko import Iko
from lmspec.catalog.makers.nb import Nb
from lmspec.catalog.makers.thk import Thk

MAKERS: dict[str, Maker] = {
    maker.name.lower(): maker for maker in (Maker(), Cpc(), Hiwin(), Iko(), Nb(), Thk())
}
