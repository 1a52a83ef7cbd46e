package suite

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

// textSize is large enough to drown the cost of a call, and small enough that
// the slowest engine is done in a moment.
const textSize = 512 << 10

// A random makes up texts. Every one gives the same sequence.
type random struct{ *rand.Rand }

func newRandom() random { return random{rand.New(rand.NewPCG(1909, 1951))} }

// pick returns one of the choices, which are separated by bars.
func (r random) pick(choices string) string {
	list := strings.Split(choices, "|")
	return list[r.IntN(len(list))]
}

// skewed returns a number below n, with the low ones commoner, by Zipf's law.
func (r random) skewed(n int) int { return int(math.Pow(float64(n+1), r.Float64())) - 1 }

func (r random) chars(alphabet string, n int) string {
	b := make([]byte, n)
	for i := range b {
		b[i] = alphabet[r.IntN(len(alphabet))]
	}
	return string(b)
}

func (r random) hex(n int) string { return r.chars("0123456789abcdef", n) }

func (r random) uuid() string {
	return fmt.Sprintf("%s-%s-4%s-a%s-%s", r.hex(8), r.hex(4), r.hex(3), r.hex(3), r.hex(12))
}

func (r random) ip() string {
	return fmt.Sprintf("%d.%d.%d.%d", 1+r.IntN(223), r.IntN(256), r.IntN(256), r.IntN(256))
}

func (r random) email() string {
	return r.pick("info|sales|root|no-reply|build.bot|ops+alerts|user_"+r.hex(4)) + "@" + r.host()
}

func (r random) host() string {
	return r.pick("||www.|mail.|api.eu-west.|cdn7.") + "example." + r.pick("com|org|net")
}

func (r random) path() string {
	return r.pick(fmt.Sprintf("/|/index.html|/login|/api/v2/orders/%d|/api/v1/users/%s/settings|/static/app.%s.js|/img/photo_%d.jpg|/search?q=%s&page=%d",
		r.IntN(1e6), r.uuid(), r.hex(8), r.IntN(1e4), r.pick("shoes|red+wine|caf%C3%A9"), r.IntN(20)))
}

func (r random) time() time.Time {
	return time.Unix(1.7e9+r.Int64N(3e7), r.Int64N(1e9)).UTC()
}

// generate returns textSize bytes of lines, or a line more.
func generate(line func(random) string) []byte { return fill(textSize, line) }

func fill(size int, line func(random) string) []byte {
	var text []byte
	for r := newRandom(); len(text) < size; {
		text = append(append(text, line(r)...), '\n')
	}
	return text
}

func accessLine(r random) string {
	return fmt.Sprintf(`%s - %s [%s] "%s %s HTTP/1.1" %s %d "%s" "%s"`,
		r.ip(), r.pick("-|-|-|admin|guest"), r.time().Format("02/Jan/2006:15:04:05 -0700"),
		r.pick("GET|GET|GET|GET|POST|PUT|DELETE"), r.path(),
		r.pick("200|200|200|200|200|200|200|204|301|304|304|403|404|500|503"), r.skewed(1e6),
		r.pick("-|https://"+r.host()+r.path()),
		r.pick("curl/8.5.0|Go-http-client/2.0|Mozilla/5.0 (compatible; ExampleBot/2.1)|"+
			"Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0|"+
			"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36"))
}

func serviceLine(r random) string {
	level := r.pick("INFO|INFO|INFO|INFO|DEBUG|DEBUG|WARN")
	message := r.pick("request served|cache refreshed|opened a session for " + r.email() + "|job queued|retrying upstream " + r.ip())
	if r.IntN(100) == 0 {
		level, message = "ERROR", r.pick("connection refused|read Timeout after 30s|disk full|Permission denied|panic: index out of range")
	}
	return fmt.Sprintf("%s %s [%s-%d] %s trace=%s took=%dms attempt=%d",
		r.time().Format("2006-01-02T15:04:05.000Z"), level, r.pick("http|worker|scheduler|db"), r.IntN(16),
		message, r.uuid(), r.skewed(5000), 1+r.skewed(4))
}

func recordLine(r random) string {
	return fmt.Sprintf(`{"id":%d,"contact":%q,"note":%q,"price":%.2f,"active":%s,"tags":["%s","%s"]}`,
		r.IntN(1e7), r.email(), r.pick(`|leave at the door|ring "twice"|C:\orders\new|fragile, this side up`),
		r.Float64()*500, r.pick("true|false|null"), r.pick("new|sale|bulk"), r.hex(6))
}

func tableLine(r random) string {
	return fmt.Sprintf("%d,%s,%s,%s,%.2f", r.IntN(1e6), r.time().Format(time.DateOnly),
		r.pick(`bolt|hex nut|"washer, steel"|"pipe, 3"" wide"|`), r.email(), r.Float64()*1000)
}

func markupLine(r random) string {
	words := r.pick("Read more|Back to the top|Terms &amp; conditions|Prices include tax and delivery within the country")
	return r.pick(fmt.Sprintf(`<li><a class="nav" href="https://%s%s">%s</a></li>|<p>%[3]s, <b>%[3]s</b>.</p>|<div style="color:#%s">|</div>|<!-- %[3]s -->|<img src="%[2]s" alt="%[3]s">`,
		r.host(), r.path(), words, r.hex(6)))
}

// fieldLine is what someone types into a form. One in five is mistyped.
func fieldLine(r random) string {
	field := r.pick(strings.Join([]string{
		r.email(), r.uuid(), r.ip(), r.host(), r.time().Format(time.RFC3339), "https://" + r.host() + r.path(),
		fmt.Sprintf("v%d.%d.%d%s", r.IntN(4), r.IntN(30), r.IntN(12), r.pick("||-rc.1|-beta.2+build5")),
		fmt.Sprintf("+1 (%d) 555-01%02d", 200+r.IntN(700), r.IntN(100)),
		fmt.Sprintf("%g", r.NormFloat64()*1e4), r.pick("max_retries|userName|HTTP2Enabled|_private_key"),
	}, "|"))
	if r.IntN(5) == 0 {
		at := r.IntN(len(field))
		field = field[:at] + r.pick(" |!|..|@") + field[at:]
	}
	return field
}

// passwordLine is what someone picks for a password, weak or strong.
func passwordLine(r random) string {
	if r.IntN(3) == 0 {
		return r.chars("abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789!#%&*-", 10+r.IntN(15))
	}
	return r.pick("password|Password|qwerty|dragon|Summer|sunshine|Tr0mbone|correct horse battery|Blue-Whale") +
		r.pick("|1|1234|2024|"+r.chars("0123456789", 2)) + r.pick("||!|?|#")
}
