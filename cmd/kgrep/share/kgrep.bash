# bash completion for kgrep, from kgrep --generate=bash
_kgrep() {
	local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]} attached= words=
	if [[ $word == = ]]; then
		word= attached=yes
	elif [[ $flag == = ]]; then
		flag=${COMP_WORDS[COMP_CWORD-2]} attached=yes
	fi
	case $flag in
	--color | --colour) [[ $attached ]] && words='auto always never' ;;
	-d | --directories) words='read skip recurse' ;;
	-D | --devices) words='read skip' ;;
	-t | --type) words='ada asciidoc asm awk bat batch bazel bzip2 c clojure cmake cmd config cpp crystal cs csharp css csv cuda cython d dart diff docker elisp elixir elm erlang fish fortran fsharp go gradle graphql groovy gzip h haskell html java jinja js json jsonl julia jupyter kotlin less lisp lock log lua m4 make man markdown matlab md meson nim nix objc objcpp ocaml org pascal perl php po proto protobuf ps py python r racket readme rst ruby rust sass scala sh solidity sql svelte svg swift tcl tex tf thrift toml ts txt typescript vb verilog vhdl vim vimscript vue xml xz yaml zig zsh zstd' ;;
	--type-not) words='ada asciidoc asm awk bat batch bazel bzip2 c clojure cmake cmd config cpp crystal cs csharp css csv cuda cython d dart diff docker elisp elixir elm erlang fish fortran fsharp go gradle graphql groovy gzip h haskell html java jinja js json jsonl julia jupyter kotlin less lisp lock log lua m4 make man markdown matlab md meson nim nix objc objcpp ocaml org pascal perl php po proto protobuf ps py python r racket readme rst ruby rust sass scala sh solidity sql svelte svg swift tcl tex tf thrift toml ts txt typescript vb verilog vhdl vim vimscript vue xml xz yaml zig zsh zstd' ;;
	--sort) words='path modified accessed created none' ;;
	--binary-files) words='binary text without-match' ;;
	--encoding) words='big5 cp037 cp1047 cp437 cp850 cp852 cp866 euc-jp euc-kr gb18030 gbk iso-2022-jp iso-8859-1 iso-8859-10 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 koi8-r koi8-u mac-cyrillic macintosh shift_jis utf-16be utf-16le utf-32be utf-32le utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-874' ;;
	--generate) words='man bash zsh fish' ;;
	esac
	if [[ -z $words && $word == -* ]]; then
		words='-E --extended-regexp -F --fixed-strings --fixed-regexp -G --basic-regexp -P --perl-regexp -e --regexp -f --file --and --not -i --ignore-case -S --smart-case --no-ignore-case -v --invert-match -w --word-regexp -x --line-regexp --multiline -c --count --count-matches -l --files-with-matches -L --files-without-match -m --max-count -o --only-matching --replace -M --max-columns --json --vimgrep --stats -q --quiet --silent -s --no-messages --color --colour --line-buffered -b --byte-offset --column -H --with-filename -h --no-filename --heading --no-heading --label -n --line-number -N --no-line-number -T --initial-tab -Z --null -A --after-context -B --before-context -C --context --group-separator --no-group-separator -r --recursive -R --dereference-recursive -d --directories -D --devices --include --exclude --exclude-from --exclude-dir --gitignore -p --project --hidden -g --glob -t --type --type-not --type-list --max-depth --max-filesize --sort --files -a --text -I --binary-files -U --binary --bytes --search-zip --encoding -z --null-data -j --threads --help -V --version --generate'
	fi
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _kgrep kgrep
