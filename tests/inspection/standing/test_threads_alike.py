from inspection.standing.plugs import thread_of


def test_a_check_plug_suits_any_length_of_its_thread_but_no_other_pitch():
    assert thread_of("M10-6g-L") == thread_of("M10-6g-30") == thread_of("M10-6g")
    assert thread_of("1-16 UN-2A") != thread_of("1-28 UN-2A")
