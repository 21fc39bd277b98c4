from inventory_models.numerics.compile import kernel


@kernel
def factor():
    return 2
