from moorcheck.tests.stored import public_names as names


def test_no_released_name_has_gone():
    released = {name for name in names.RELEASED if not name.startswith("algorithm")}
    assert len(released) > 300
    assert released - {*names.in_python(), *names.on_the_command_line(), *names.in_plans()} == set()
