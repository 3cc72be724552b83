"""Validates NWB files with hdmf alone, against the schema that another file has cached. Usage: SCHEMA.nwb FILE..."""
import sys
import warnings

import h5py
from hdmf.backends.hdf5 import HDF5IO
from hdmf.build import BuildManager, GroupBuilder, TypeMap
from hdmf.spec import DatasetSpec, GroupSpec, LinkSpec, NamespaceCatalog, SpecNamespace
from hdmf.validate import ValidatorMap


class NwbKeys:
    """hdmf says data_type where NWB says neurodata_type. A cached schema has both spellings."""

    @classmethod
    def type_key(cls):
        return "neurodata_type"

    @classmethod
    def inc_key(cls):
        return "neurodata_type_inc"

    @classmethod
    def def_key(cls):
        return "neurodata_type_def"

    @classmethod
    def build_const_args(cls, spec):
        arguments = super().build_const_args(spec)
        return {key.replace("neurodata_type", "data_type"): value for key, value in arguments.items()}


class NwbDatasetSpec(NwbKeys, DatasetSpec):
    pass


class NwbGroupSpec(NwbKeys, GroupSpec):
    @classmethod
    def dataset_spec_cls(cls):
        return NwbDatasetSpec

    @classmethod
    def link_spec_cls(cls):
        return LinkSpec


class NwbNamespace(SpecNamespace):
    @classmethod
    def types_key(cls):
        return "neurodata_types"


def typed_objects(builder):
    if "neurodata_type" in builder.attributes:
        yield builder
    if isinstance(builder, GroupBuilder):
        for member in [*builder.groups.values(), *builder.datasets.values()]:
            yield from typed_objects(member)


def ragged_or_uneven(path):
    """The schema cannot say that the columns of a table have one length."""
    faults = []

    def visit(name, table):
        for column in table.attrs.get("colnames", []):
            index = table.get(f"{column}_index")
            if len(table[column] if index is None else index) != len(table["id"]):
                faults.append(f"{name}/{column} has another length than the ids")
            elif index is not None and index[-1] != len(table[column]):
                faults.append(f"{name}/{column} does not end where its index does")

    with h5py.File(path) as file:
        file.visititems(visit)
    return faults


def main(schema, *paths):
    warnings.simplefilter("ignore")
    catalog = NamespaceCatalog(NwbGroupSpec, NwbDatasetSpec, NwbNamespace)
    HDF5IO.load_namespaces(catalog, schema)
    validator = ValidatorMap(catalog.get_namespace("core"))
    for path in paths:
        with HDF5IO(path, mode="r", manager=BuildManager(TypeMap(catalog))) as io:
            faults = {str(fault) for each in typed_objects(io.read_builder()) for fault in validator.validate(each)}
        for fault in sorted(faults) + ragged_or_uneven(path):
            print(f"{path}: {fault}")


if __name__ == "__main__":
    main(*sys.argv[1:])
