def test_verify_writes_results(opened):
    opened.press("verify")
    assert opened.values("anchors", "r_status") == ["fail", "pass", "pass", "pass"]
