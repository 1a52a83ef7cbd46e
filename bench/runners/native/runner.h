// A benchmark runner for any C or C++ engine. It reads one workload in rebar's
// KLV protocol, and prints a line of nanoseconds and count for each run.
// ../../internal/workload defines the models.
//
// An engine is a class with a constructor from a Workload, a static version(),
// and match, count, span_bytes, groups and which, each of a Text. It refuses a
// workload by throwing.

#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

using Text = std::string_view;
using Clock = std::chrono::steady_clock;
using Nanoseconds = std::chrono::nanoseconds;

struct Limit {
  uint64_t runs = 0;
  Nanoseconds time{0};
};

struct Workload {
  std::string model, haystack;
  std::vector<std::string> patterns;
  bool ignore_case = false, unicode = false;
  Limit warm_up, timed;

  const std::string& only_pattern() const {
    if (patterns.size() != 1) throw std::runtime_error("needs exactly one pattern");
    return patterns[0];
  }
};

struct Sample {
  Nanoseconds time;
  size_t count;
};

struct Span {
  size_t start, end;
};

inline Workload decode(Text data) {
  Workload w;
  while (!data.empty()) {
    size_t first = data.find(':'), second = data.find(':', first + 1), size = Text::npos;
    if (second != Text::npos) {
      Text digits = data.substr(first + 1, second - first - 1);
      if (!digits.empty() && digits.size() < 19 && digits.find_first_not_of("0123456789") == Text::npos) {
        size = std::stoull(std::string(digits));
      }
    }
    if (size >= data.size() - second - 1 || data[second + 1 + size] != '\n') {
      throw std::runtime_error("a KLV item is not key:length:value and a newline");
    }
    Text key = data.substr(0, first);
    std::string value(data.substr(second + 1, size));
    data.remove_prefix(second + size + 2);

    if (key == "model") w.model = value;
    if (key == "pattern") w.patterns.push_back(value);
    if (key == "haystack") w.haystack = value;
    if (key == "case-insensitive") w.ignore_case = value == "true";
    if (key == "unicode") w.unicode = value == "true";
    if (key == "max-iters") w.timed.runs = std::stoull(value);
    if (key == "max-warmup-iters") w.warm_up.runs = std::stoull(value);
    if (key == "max-time") w.timed.time = Nanoseconds(std::stoll(value));
    if (key == "max-warmup-time") w.warm_up.time = Nanoseconds(std::stoll(value));
  }
  return w;
}

// sum_matches adds up value(span) over the successive matches that find(offset)
// returns. As in Go, an empty match that touches the one before is dropped.
template <class Find, class Value>
size_t sum_matches(Text text, bool utf8, Find find, Value value) {
  size_t sum = 0, last_end = Text::npos;
  for (size_t at = 0; at <= text.size();) {
    std::optional<Span> span = find(at);
    if (!span) break;
    if (span->end != last_end) sum += value(*span);
    at = last_end = span->end;
    if (span->start == span->end) {
      do at++;
      while (utf8 && at < text.size() && (text[at] & 0xC0) == 0x80);
    }
  }
  return sum;
}

template <class Value>
size_t sum_lines(Text text, Value value) {
  size_t sum = 0;
  while (!text.empty()) {
    Text line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
    sum += value(line);
  }
  return sum;
}

using Run = std::function<Sample()>;

template <class Search>
Run timed(Search search) {
  return [search] {
    auto start = Clock::now();
    size_t count = search();
    return Sample{Clock::now() - start, count};
  };
}

// model returns a function that makes one run of w, on an engine kept in e.
template <class Engine>
Run model(const Workload& w, std::optional<Engine>& e) {
  Text text = w.haystack;
  if (w.model == "compile") {
    return [&w, text] {
      auto start = Clock::now();
      Engine fresh(w);
      Nanoseconds elapsed = Clock::now() - start;
      return Sample{elapsed, fresh.count(text)};
    };
  }
  if (w.model == "which") {
    return timed([&w, &e, text] {
      if (!e) e.emplace(w);
      return sum_lines(text, [&](Text line) { return e->which(line); });
    });
  }
  e.emplace(w);
  if (w.model == "count" || w.model == "count-each") return timed([&e, text] { return e->count(text); });
  if (w.model == "count-spans") return timed([&e, text] { return e->span_bytes(text); });
  if (w.model == "count-captures") return timed([&e, text] { return e->groups(text); });
  if (w.model == "grep") {
    return timed([&e, text] { return sum_lines(text, [&](Text line) { return e->match(line); }); });
  }
  if (w.model == "grep-captures") {
    return timed([&e, text] { return sum_lines(text, [&](Text line) { return e->groups(line); }); });
  }
  throw std::runtime_error("model \"" + w.model + "\" is not supported");
}

inline std::vector<Sample> repeat(Limit limit, const Run& run) {
  std::vector<Sample> samples;
  for (auto start = Clock::now(); samples.size() < limit.runs;) {
    samples.push_back(run());
    if (Clock::now() - start >= limit.time) break;
  }
  return samples;
}

// serve is the whole of a runner's main.
template <class Engine>
int serve(int argc, char** argv) try {
  if (argc == 2 && Text(argv[1]) == "--version") {
    std::puts(Engine::version().c_str());
    return 0;
  }
  if (argc > 1) {
    std::fprintf(stderr, "usage: %s [--version] < workload.klv\n", argv[0]);
    return 2;
  }
  std::string input;
  char block[1 << 16];
  while (size_t n = std::fread(block, 1, sizeof block, stdin)) input.append(block, n);

  Workload w = decode(input);
  std::optional<Engine> engine;
  Run run = model(w, engine);
  repeat(w.warm_up, run);
  for (Sample s : repeat(w.timed, run)) {
    std::printf("%lld,%zu\n", static_cast<long long>(s.time.count()), s.count);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
