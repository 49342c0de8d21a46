import pandas as pd


def test_with_no_lines_given_a_run_draws_two_for_each_ward(standard):
    codes = pd.read_csv(standard / "wards.csv")["ward_code"]
    names = sorted(file.name for file in (standard / "sections").iterdir())
    assert names == [f"{code}_{letter}.pdf" for code in codes for letter in "AB"]
