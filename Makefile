.PHONY: demo test lint recalc generate bench

## Build the program and compute the sample; the results are in target/demo.
demo:
	mkdir -p target/demo
	cargo run --release --locked -- calc samples/depot.xlsx -o target/demo/depot.отчёт.xlsx --docx target/demo/depot.docx

## All tests; they need only Rust.
test:
	cargo test --locked

lint:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings

## LibreOffice recomputes every formula of the samples' protocols.
recalc:
	cargo test --locked --test cli -- --ignored

## Rewrite templates/, samples/*.xlsx and docs/columns.md from their sources.
generate:
	VYBROS_GENERATE=1 cargo test --locked --lib generated

## See docs/speed.md. Needs Python 3; openpyxl is installed under target/.
bench: target/venv
	cargo build --release --locked --bin vybros --example floor
	target/venv/bin/python benches/run.py $(BENCH)

target/venv: benches/requirements.txt
	python3 -m venv $@
	$@/bin/pip install --quiet -r $<
	touch $@
