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
	--binary-files) words='binary text without-match' ;;
	--encoding) words='big5 cp037 cp1047 cp437 cp850 cp852 cp866 euc-jp euc-kr gb18030 gbk iso-2022-jp iso-8859-1 iso-8859-10 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 koi8-r koi8-u mac-cyrillic macintosh shift_jis utf-16be utf-16le utf-32be utf-32le utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-874' ;;
	--generate) words='man bash zsh fish' ;;
	esac
	if [[ -z $words && $word == -* ]]; then
		words='-E --extended-regexp -F --fixed-strings -G --basic-regexp -P --perl-regexp -e --regexp -f --file -i --ignore-case --no-ignore-case -v --invert-match -w --word-regexp -x --line-regexp -c --count -l --files-with-matches -L --files-without-match -m --max-count -o --only-matching -q --quiet --silent -s --no-messages --color --colour --line-buffered -b --byte-offset -H --with-filename -h --no-filename --label -n --line-number -T --initial-tab -Z --null -A --after-context -B --before-context -C --context --group-separator --no-group-separator -r --recursive -R --dereference-recursive -d --directories -D --devices --include --exclude --exclude-from --exclude-dir --gitignore -a --text -I --binary-files -U --binary --encoding -z --null-data -j --threads --help -V --version --generate'
	fi
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _kgrep kgrep
