module github.com/kleene/kleene

go 1.26.0

// A program that imports Kleene gets at least these versions, even of the modules
// that only the commands and tests use. So they are old on purpose.
require (
	github.com/BurntSushi/toml v1.5.0
	github.com/dlclark/regexp2/v2 v2.13.3
	github.com/rogpeppe/go-internal v1.11.0
	github.com/spf13/cobra v1.6.0
	golang.org/x/exp v0.0.0-20220303212507-bbda1eaf7a17
	golang.org/x/sys v0.1.0
	golang.org/x/term v0.1.0
	golang.org/x/text v0.3.8
)

require (
	github.com/klauspost/compress v1.17.11
	github.com/mikelolasagasti/xz v1.0.1
)

require (
	github.com/inconshreveable/mousetrap v1.0.1 // indirect
	github.com/spf13/pflag v1.0.5 // indirect
	golang.org/x/tools v0.1.12 // indirect
)
