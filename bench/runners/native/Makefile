# Builds the runners for RE2, PCRE2 and Hyperscan into $(OUT). On Debian they
# need g++, make, libre2-dev, libpcre2-dev and libhyperscan-dev.

OUT ?= ../bin
CXXFLAGS ?= -O2 -Wall -Wextra

# RE2 has no version that a program can ask for.
RE2_VERSION := $(shell dpkg-query -W -f '$${Version}' libre2-dev 2>/dev/null || echo '(version unknown)')

re2_flags := -DRE2_VERSION='"$(RE2_VERSION)"' -lre2 -pthread
pcre2_flags := -lpcre2-8
hyperscan_flags := -lhs

.PHONY: all
all: $(OUT)/re2-runner $(OUT)/pcre2-runner $(OUT)/hyperscan-runner

$(OUT)/%-runner: %.cc runner.h
	mkdir -p $(OUT)
	$(CXX) -std=c++17 $(CXXFLAGS) -o $@ $< $($*_flags)
