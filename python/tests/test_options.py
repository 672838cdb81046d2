"""Each option of a request can be given in Python."""

import json

import pytest

from corpus_search import QueryWarning, _native, _request


def test_every_option_reaches_the_library(corpus, monkeypatch, tmp_path):
    sent = set()

    def record(request):
        sent.update(name for name, value in request._options.items() if value is not None)
        return json.dumps(request._options)

    monkeypatch.setattr(_request.Request, "json", property(record))
    hits = corpus.search("$a", where='speaker.sex="f"', lists={"a": ["ja"]}, columns="pos", pitch_range=(75, 600))
    hits.freq("lemma", by="speaker.age", bins=[30], measure="words"), hits.collocates(by="deprel"), hits.keywords()
    hits.having("word", "ja").sample(3).sort("right")[1:2].export(tmp_path / "a.csv", delimiter=";", raw=True)
    assert sent == {"query", *_native.OPTIONS}
    assert (tmp_path / "a.csv").read_text().startswith("transcript;speaker;")


def test_a_decimal_comma_brings_semicolons(corpus, tmp_path):
    corpus.search('[pause.dur="2.4"]', columns="dur").export(tmp_path / "a.csv", decimal_comma=True)
    assert ";2,4;" in (tmp_path / "a.csv").read_text("utf-8")


def test_having_keeps_the_hits_of_a_row_of_frequencies(corpus):
    hits = corpus.search("pos=ADJ")
    for row in list(hits.freq("left1:pos"))[:4]:
        kept = hits.having("left1:pos", row["value"] or "")
        assert len(kept) == len(list(kept)) == row["count"]


def test_a_cross_table_is_long_with_empty_cells_and_measures(corpus):
    hits = corpus.search("lemma=nicht")
    with pytest.warns(QueryWarning, match="values of `duration` rest on estimated times"):
        table = hits.freq("lc", by=["speaker.age", "speaker.sex"], bins=[40], measure="duration").to_pandas()
    assert table["count"].sum() == len(hits) and len(table) == table["group"].nunique() * table["value"].nunique()
    for row in table.to_dict("records"):
        cell = hits.having("speaker.age/40", row["speaker.age"]).having("speaker.sex", row["speaker.sex"])
        assert len(cell.having("lc", row["value"])) == row["count"] == row["duration_n"]
    assert hits.freq("lc", by="left1:pos").to_pandas()["words"].isna().all()


def test_units_are_lists_and_durations_numbers(corpus):
    hits = corpus.search("<word> <phones/> <phones/>", columns="duration,words")
    frame = hits.to_pandas()
    assert len(frame) > 0 and all(len(units) == 2 for units in frame["units"])
    assert frame["duration"].to_list() == pytest.approx((frame["end"] - frame["start"]).to_list())
    assert frame["words"].dtype == "Int64" and " ".join(hits[0]["units"]) in hits._repr_html_()


@pytest.mark.parametrize("use", [len, lambda hits: hits.to_arrow()])
def test_a_query_on_times_warns_of_estimates_when_it_is_used(corpus, use):
    hits = corpus.search("[duration>0.3]")
    with pytest.warns(QueryWarning, match="estimate"):
        use(hits)
