module github.com/netrel/netrel

// Earlier patch releases can crash in the garbage collector under wasm: golang/go#80472.
go 1.26.6

require (
	github.com/alecthomas/kong v1.17.0
	github.com/goccy/go-json v0.10.6
	github.com/schollz/progressbar/v3 v3.19.1
	golang.org/x/term v0.49.0
	golang.org/x/text v0.44.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)

require (
	github.com/mitchellh/colorstring v0.0.0-20190213212951-d06e56a500db // indirect
	github.com/rivo/uniseg v0.4.7 // indirect
	golang.org/x/sys v0.51.0 // indirect
)
