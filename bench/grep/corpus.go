package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// A language is enough to make up text with a likely share of each letter.
type language struct {
	letters string // from the commonest to the rarest
	common  string // words, likewise
	names   []string
}

var (
	english = language{
		"etaoinshrdlcumwfgypbvkjxqz",
		"the you I to a it and that of is in what me this we for my on your have do no not be are was know with going just something",
		[]string{"Sherlock Holmes", "John Watson", "Irene Adler", "Inspector Lestrade", "Professor Moriarty"},
	}
	russian = language{
		"оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф",
		"я не что в и ты это на с он мы как вы да мне нет у меня так но а все его она тебя если за бы здесь только",
		[]string{"Шерлок Холмс", "Джон Уотсон", "Ирен Адлер", "инспектор Лестрейд", "профессор Мориарти"},
	}
)

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1887, 1927)) }

func (l language) word(r *rand.Rand, length int) string {
	letters, word := []rune(l.letters), make([]rune, length)
	for i := range word {
		word[i] = letters[int(r.ExpFloat64()*float64(len(letters))/3)%len(letters)]
	}
	return string(word)
}

// text makes short lines of words whose shares follow Zipf's law.
func (l language) text(size int) (text []byte) {
	const vocabulary = 30_000
	r := newRandom()
	words := strings.Fields(l.common)
	for len(words) < vocabulary {
		spread := int(math.Log2(float64(len(words)))-4) + 1 // rarer words are longer
		words = append(words, l.word(r, 3+r.IntN(spread)))
	}
	for len(text) < size {
		line := make([]string, 1+r.IntN(11))
		for i := range line {
			rank := int(math.Pow(float64(len(words)), r.Float64()))
			line[i] = words[rank-1]
			switch {
			case r.IntN(1000) == 0:
				line[i] = l.names[r.IntN(len(l.names))]
			case r.IntN(300) == 0:
				line[i] = fmt.Sprint(r.IntN(2000))
			case i == 0 || r.IntN(30) == 0:
				letters := []rune(line[i])
				line[i] = string(unicode.ToUpper(letters[0])) + string(letters[1:])
			}
		}
		text = fmt.Appendf(text, "%s%c\n", strings.Join(line, " "), "...,?!"[r.IntN(6)])
	}
	return text
}

// sample returns the text of a file, or without one a made-up text.
func (b *bench) sample(path string, l language) ([]byte, error) {
	if path == "" {
		return l.text(min(b.size, 4e6)), nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return append(bytes.TrimSuffix(text, []byte("\n")), '\n'), nil
}

// wordList returns n words: a random part of the long words in text, and the
// rest made up.
func wordList(text []byte, n int) []string {
	r, seen := newRandom(), map[string]bool{}
	for word := range bytes.FieldsFuncSeq(text, func(c rune) bool { return !unicode.IsLetter(c) }) {
		if len(word) >= 8 {
			seen[string(word)] = true
		}
	}
	words := slices.Sorted(maps.Keys(seen))
	r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	words = words[:min(len(words), n/2)]
	for len(words) < n {
		words = append(words, english.word(r, 7+r.IntN(6)))
	}
	return words
}

func (b *bench) writeCorpora() error {
	if b.tree == "" {
		root, err := exec.Command("go", "env", "GOROOT").Output()
		if err != nil {
			return fmt.Errorf("finding Go's source: %w", err)
		}
		b.tree = filepath.Join(strings.TrimSpace(string(root)), "src")
	}
	var errTree error
	b.tree, errTree = filepath.Abs(b.tree)
	en, errEnglish := b.sample(b.english, english)
	ru, errRussian := b.sample(b.russian, russian)
	if err := errors.Join(errTree, errEnglish, errRussian); err != nil {
		return err
	}
	lines := func(words []string, suffix string) []byte {
		return []byte(strings.Join(words, suffix+"\n") + suffix + "\n")
	}
	for name, text := range map[string][]byte{
		"english":     bytes.Repeat(en, (b.size-1)/len(en)+1),
		"russian":     bytes.Repeat(ru, (b.size-1)/len(ru)+1),
		"tiny":        []byte("Come at once if convenient.\nSherlock Holmes\n"),
		"5000-words":  lines(wordList(en, 5000), ""),
		"100k-words":  lines(wordList(en, 100_000), ""),
		"300-regexps": lines(wordList(en, 300), ".{0,20}[?!]"),
	} {
		if err := writeSettled(filepath.Join(b.dir, name), text); err != nil {
			return err
		}
	}
	return nil
}

// compressors are the commands that make archives, and that ripgrep runs to read them.
var compressors = map[string]string{"source.gz": "gzip", "source.zst": "zstd", "source.bz2": "bzip2", "source.xz": "xz"}

// writeArchive makes an input if it is an archive. It holds the tree's Go files up to a
// quarter of the size, since a text that repeats itself would compress to nothing.
func (b *bench) writeArchive(name string) error {
	if compressors[name] == "" {
		return nil
	}
	var text []byte
	err := filepath.WalkDir(b.tree, func(path string, e fs.DirEntry, err error) error {
		if err != nil || len(text) >= b.size/4 || !e.Type().IsRegular() || filepath.Ext(path) != ".go" {
			return err
		}
		source, err := os.ReadFile(path)
		text = append(text, source...)
		return err
	})
	if err != nil {
		return err
	}
	cmd := exec.Command(compressors[name], "-c")
	cmd.Stdin = bytes.NewReader(text)
	packed, err := cmd.Output()
	if err != nil {
		return err
	}
	return writeSettled(filepath.Join(b.dir, name), packed)
}

// writeSettled writes a file through to the disk, lest that happen during a
// measurement.
func writeSettled(path string, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o777)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	return errors.Join(err, file.Sync(), file.Close())
}
