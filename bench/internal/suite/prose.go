package suite

import (
	"strings"
	"unicode"
)

// A language has enough of a real one's statistics to exercise a search: its
// commonest words, and made-up ones from its letters in order of frequency.
type language struct {
	common             string // separated by spaces
	consonants, vowels string
	rare               string // phrases to search for, separated by bars
	space, comma, stop string
}

var (
	english = language{
		"the of and to a in that it was he for is with as his on be at by had not but from they she which you were her all this have said there been would when what",
		"tnsrhldcmfpgwybvkxjqz", "eaoiu", "North Harbour|north harbour|Silver Bridge|Old Market|Queens Garden|walking|morning|1984|$12.50", " ", ",", ". ",
	}
	russian = language{
		"и в не на я что он с как а то это по она но они к у мы из за вы так же от был сказал только было когда уже может время человек",
		"нтсрвлкмдпгзбчйхжшцщф", "оеаиуяыю", "Северная Гавань|северная гавань|Серебряный Мост|Старый Рынок|красного|большими|1984|250 руб", " ", ",", ". ",
	}
	greek = language{
		"και το να του η της με που την από για τα είναι των σε ο δεν στο θα οι στην τον τους ότι αλλά",
		"τνσρπκμλγδθχφβξζψ", "αοειηυάόίέωή", "Βόρειο Λιμάνι|βόρειο λιμάνι|Παλιά Αγορά|δρόμος|ΔΡΟΜΟΣ|1984", " ", ",", ". ",
	}
	hindi = language{
		"के है में की और से का को पर यह कि हैं भी एक नहीं लिए था तो ने कर",
		"करनसहतमलयपवदबजगशथचभखधअडटफछ", "ाेीिंोुूै", "उत्तरी बंदरगाह|पुराना बाज़ार|1984", " ", ",", "। ",
	}
	arabic = language{
		"في من على أن إلى التي عن مع ما لا هذا الذي كان بعد هذه بين كل قد",
		"لمنرتبدعسهفقكحجشصطخزضغ", "ايوةأ", "الميناء الشمالي|السوق القديم|الجسر|1984", " ", "،", ". ",
	}
	chinese = language{
		"的 了 是 我 你 在 不 他 我们 这个 没有 什么 知道 可以 现在 时候 他们 因为 所以 已经",
		"一有人中大来上国个到说为子和地出道也时年得就那要下以生会自着去之过家学对里后小么心多天而能好都然", "日于起还发成事只作当想看文无开手十用主行方又如前本见经头面公同三老从动两长",
		"北方港口|白银大桥|老城市场|1984年7月21日|《春天的河》|WiFi", "", "，", "。",
	}
)

// prose returns a text in the language.
func (l language) prose() []byte {
	r := newRandom()
	consonants, vowels := []rune(l.consonants), []rune(l.vowels)
	letter := func(from []rune) string { return string(from[min(r.IntN(len(from)), r.IntN(len(from)))]) }
	words := strings.Fields(l.common)
	for len(words) < 5000 {
		var word strings.Builder
		for range 1 + r.IntN(2) + r.skewed(4) {
			word.WriteString(letter(consonants) + letter(vowels))
			if r.IntN(3) == 0 {
				word.WriteString(letter(consonants))
			}
		}
		words = append(words, word.String())
	}
	return generate(func(r random) string {
		var line strings.Builder
		for range 1 + r.IntN(2) {
			for i, n := 0, 3+r.IntN(9); i < n; i++ {
				word := []rune(words[r.skewed(len(words))])
				if r.IntN(200) == 0 {
					word = []rune(r.pick(l.rare))
				}
				if i == 0 || r.IntN(30) == 0 {
					word[0] = unicode.ToUpper(word[0])
				}
				line.WriteString(string(word))
				switch {
				case i == n-1:
					line.WriteString(l.stop)
				case r.IntN(10) == 0:
					line.WriteString(l.comma + l.space)
				default:
					line.WriteString(l.space)
				}
			}
		}
		return strings.TrimSpace(line.String())
	})
}
