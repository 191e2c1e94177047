#include "codeset/corrections.hpp"

#include <algorithm>
#include <array>

namespace ditfont::codeset {
namespace {

// Found by converting every code and character with glibc 2.36 and with GNU libiconv 1.18.
// clang-format off
constexpr auto eucjp_readings = std::to_array<Corrections::Run>({
    {0x80, U"\x80\x81\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8d"},
    {0x90, U"\x90\x91\x92\x93\x94\x95\x96\x97\x98\x99\x9a\x9b\x9c\x9d"}, {0x9e, U"\x9e\x9f"},
    {0xa1c0, U"\uff3c\uff5e\u2225"}, {0xa1dd, U"\uff0d"}, {0xa1f1, U"\uffe0\uffe1"}, {0xa2cc, U"\uffe2"},
    {0xada1, U"\u2460\u2461\u2462\u2463\u2464\u2465\u2466\u2467\u2468\u2469\u246a\u246b\u246c\u246d"},
    {0xadaf, U"\u246e\u246f\u2470\u2471\u2472\u2473\u2160\u2161\u2162\u2163\u2164\u2165\u2166\u2167"},
    {0xadbd, U"\u2168\u2169"},
    {0xadc0, U"\u3349\u3314\u3322\u334d\u3318\u3327\u3303\u3336\u3351\u3357\u330d\u3326\u3323\u332b"},
    {0xadce, U"\u334a\u333b\u339c\u339d\u339e\u338e\u338f\u33c4\u33a1"},
    {0xaddf, U"\u337b\u301d\u301f\u2116\u33cd\u2121\u32a4\u32a5\u32a6\u32a7\u32a8\u3231\u3232\u3239"},
    {0xaded, U"\u337e\u337d\u337c\u2252\u2261\u222b\u222e\u2211\u221a\u22a5\u2220\u221f\u22bf\u2235"},
    {0xadfb, U"\u2229\u222a"}, {0x8fa2c3, U"\uffe4"},
    {0x8ff3f3, U"\u2170\u2171\u2172\u2173\u2174\u2175\u2176\u2177\u2178\u2179\u2160\u2161"},
    {0x8ff4a1, U"\u2162\u2163\u2164\u2165\u2166\u2167\u2168\u2169\uff07\uff02\u3231\u2116\u2121\u70bb"},
    {0x8ff4af, U"\u4efc\u50f4\u51ec\u5307\u5324\ufa0e\u548a\u5759\ufa0f\ufa10\u589e\u5bec\u5cf5\u5d53"},
    {0x8ff4bd, U"\ufa11\u5fb7\u6085\u6120\u654e\u663b\u6665\ufa12\uf929\u6801\ufa13\ufa14\u6a6b\u6ae2"},
    {0x8ff4cb, U"\u6df8\u6df2\u7028\ufa15\ufa16\u7501\u7682\u769e\ufa17\u7930\ufa18\ufa19\ufa1a\ufa1b"},
    {0x8ff4d9, U"\u7ae7\ufa1c\ufa1d\u7da0\u7dd6\ufa1e\u8362\ufa1f\u85b0\ufa20\ufa21\u8807\ufa22\u8b7f"},
    {0x8ff4e7, U"\u8cf4\u8d76\ufa23\ufa24\ufa25\u90de\ufa26\u9115\ufa27\ufa28\u9592\uf9dc\ufa29\u973b"},
    {0x8ff4f5, U"\u974d\u9751\ufa2a\ufa2b\ufa2c\u999e\u9ad9\u9b72\ufa2d\u9ed1"},
});
constexpr auto eucjp_spellings = std::to_array<Corrections::Spelling>({
    {0xa2, 0xa1f1}, {0xa3, 0xa1f2}, {0xa5, 0x5c}, {0xa6, 0x8fa2c3}, {0xac, 0xa2cc},
    {0x2014, 0xa1bd}, {0x2016, 0xa1c2}, {0x203e, 0x7e}, {0x2212, 0xa1dd}, {0x301c, 0xa1c1},
});

constexpr auto ibm932_readings = std::to_array<Corrections::Run>({
    {0x1a, U"\x1c"}, {0x1c, U"\x7f"}, {0x7f, U"\x1a"}, {0x815c, U"\u2014"}, {0x815f, U"\uff3c\u301c\u2016"},
    {0x817c, U"\u2212"}, {0x8191, U"\uffe0\uffe1"}, {0x88b1, U"\u9c3a"}, {0x89a7, U"\u9daf"},
    {0x8a61, U"\u8823"}, {0x8a68, U"\u652a"}, {0x8a96, U"\u7ac8"}, {0x8ac1, U"\u704c"}, {0x8ad0, U"\u8aeb"},
    {0x8bc4, U"\u582f"}, {0x8c7a, U"\u9838"}, {0x8d56, U"\u663b"}, {0x8d7b, U"\u7926"}, {0x8ec7, U"\u8602"},
    {0x9078, U"\u9771"}, {0x9147, U"\u8ce4"}, {0x92d9, U"\u58fa"}, {0x9376, U"\u792a"}, {0x938e, U"\u6aae"},
    {0x9393, U"\u6fe4"}, {0x93f4, U"\u9087"}, {0x9488, U"\u8805"}, {0x954f, U"\u6a9c"}, {0x968a, U"\u69c7"},
    {0x9699, U"\u5118"}, {0x96f7, U"\u85ea"}, {0x9779, U"\u9059"}, {0x9855, U"\u7c60"}, {0x98d4, U"\u4fad"},
    {0x9ae2, U"\u58f7"}, {0x9d98, U"\u64b9"}, {0x9e77, U"\u6867"}, {0x9e8d, U"\u68bc"}, {0x9fb7, U"\u6d9b"},
    {0x9ff3, U"\u6f45"}, {0xe086, U"\u7199"}, {0xe0f4, U"\u7464"}, {0xe1e6, U"\u783f"}, {0xe1e8, U"\u783a"},
    {0xe27d, U"\u7ac3"}, {0xe2c4, U"\u7bed"}, {0xe541, U"\u854a"}, {0xe54d, U"\u85ae"}, {0xe579, U"\u86ce"},
    {0xe5a2, U"\u877f"}, {0xe67c, U"\u8acc"}, {0xe6cb, U"\u8cce"}, {0xe78e, U"\u8fe9"}, {0xe8d5, U"\u976d"},
    {0xe8f2, U"\u981a"}, {0xe9cb, U"\u9bf5"}, {0xe9f2, U"\u9d2c"}, {0xea9f, U"\u5c2d\u69d9\u9065\u7476"},
    {0xeaa4, U"\u7155"}, {0xfa55, U"\u00a6"}, {0xfad0, U"\u6602"},
});
constexpr auto ibm932_gaps = std::to_array<Corrections::Gap>({
    {0x81ca, 0x81ca}, {0x81e6, 0x81e6}, {0x8740, 0x879c}, {0xed40, 0xeefc},
});
constexpr auto ibm932_spellings = std::to_array<Corrections::Spelling>({
    {0xa2, 0x80}, {0xa3, 0xa0}, {0xac, 0xfd},
    {0xa5, 0x5c}, {0x2015, 0x815c}, {0x203e, 0x7e}, {0x2195, 0x12}, {0x21b5, 0x1b},
    {0x2225, 0x8161}, {0x2550, 0x6}, {0x2551, 0x5}, {0x2554, 0x1}, {0x2557, 0x2}, {0x255a, 0x3},
    {0x255d, 0x4}, {0x2560, 0x19}, {0x2563, 0x17}, {0x2566, 0x16}, {0x2569, 0x15}, {0x256c, 0x10},
    {0x2593, 0x14}, {0x263c, 0xf}, {0x303f, 0xb}, {0x4fe0, 0x8ba0}, {0x525d, 0x948d},
    {0x555e, 0x88a0}, {0x5699, 0x8a9a}, {0x56ca, 0x9458}, {0x5861, 0x9355}, {0x5c5b, 0x9ba0},
    {0x5c62, 0x8ec6}, {0x6414, 0x917e}, {0x6451, 0x92cd}, {0x6522, 0x9db7}, {0x6805, 0x8df2},
    {0x688e, 0x9e94}, {0x6f51, 0x94ac}, {0x7006, 0x93c0}, {0x7130, 0x898b}, {0x7626, 0x9189},
    {0x79b1, 0x9398}, {0x7c1e, 0x925c}, {0x7e48, 0xe379}, {0x7e61, 0x8f4a}, {0x7e6b, 0x8c71},
    {0x8141, 0xe445}, {0x8346, 0x8c74}, {0x840a, 0x9789}, {0x8523, 0x8fd3}, {0x87ec, 0x90e4},
    {0x881f, 0x9858}, {0x8ec0, 0x8beb}, {0x91ac, 0x8fdd}, {0x91b1, 0x94ae}, {0x9830, 0x966a},
    {0x9839, 0xe8f6}, {0x985a, 0x935e}, {0x9a52, 0x91cb}, {0x9dd7, 0x89a8}, {0x9e7c, 0x8cb2},
    {0x9eb4, 0x8d8d}, {0x9eb5, 0x96cb}, {0xf86f, 0xfa59}, {0xff0d, 0x817c}, {0xff5e, 0x8160},
    {0xffe4, 0xfa55}, {0xffe8, 0x1d}, {0xffe9, 0x1f}, {0xffea, 0x1c}, {0xffeb, 0x1e}, {0xffec, 0x7},
    {0xffed, 0xe}, {0xffee, 0x9},
});

constexpr auto ibm943_readings = std::to_array<Corrections::Run>({
    {0x1a, U"\x1c"}, {0x1c, U"\x7f"}, {0x7f, U"\x1a"}, {0x815c, U"\u2014"}, {0x815f, U"\uff3c\u301c\u2016"},
    {0x817c, U"\u2212"}, {0x8191, U"\uffe0\uffe1"}, {0x81ca, U"\uffe2"}, {0xeefa, U"\u00a6"},
    {0xfa55, U"\u00a6"},
});
constexpr auto ibm943_spellings = std::to_array<Corrections::Spelling>({
    {0xa5, 0x5c}, {0x2015, 0x815c}, {0x203e, 0x7e}, {0x2225, 0x8161}, {0x4fe0, 0x8ba0},
    {0x525d, 0x948d}, {0x555e, 0x88a0}, {0x5699, 0x8a9a}, {0x56ca, 0x9458}, {0x5861, 0x9355},
    {0x5c5b, 0x9ba0}, {0x5c62, 0x8ec6}, {0x6414, 0x917e}, {0x6451, 0x92cd}, {0x6522, 0x9db7},
    {0x6805, 0x8df2}, {0x688e, 0x9e94}, {0x6f51, 0x94ac}, {0x7006, 0x93c0}, {0x7130, 0x898b},
    {0x7626, 0x9189}, {0x79b1, 0x9398}, {0x7c1e, 0x925c}, {0x7e48, 0xe379}, {0x7e61, 0x8f4a},
    {0x7e6b, 0x8c71}, {0x8141, 0xe445}, {0x8346, 0x8c74}, {0x840a, 0x9789}, {0x8523, 0x8fd3},
    {0x87ec, 0x90e4}, {0x881f, 0x9858}, {0x8ec0, 0x8beb}, {0x91ac, 0x8fdd}, {0x91b1, 0x94ae},
    {0x9830, 0x966a}, {0x9839, 0xe8f6}, {0x985a, 0x935e}, {0x9a52, 0x91cb}, {0x9dd7, 0x89a8},
    {0x9e7c, 0x8cb2}, {0x9eb4, 0x8d8d}, {0x9eb5, 0x96cb}, {0xf86f, 0xfa59}, {0xff0d, 0x817c},
    {0xff5e, 0x8160}, {0xffe4, 0xfa55},
});
// clang-format on

// The rows that are left to users lie in order in Unicode's private area.
std::optional<char32_t> users_character(Scheme scheme, std::uint32_t code) {
    constexpr char32_t private_area = 0xe000;
    const auto row = code >> 8 & 0xff;
    const auto cell = code & 0xff;
    if (scheme == Scheme::euc_jp && row >= 0xf5 && row <= 0xfe && cell >= 0xa1 && cell <= 0xfe)
        return private_area + (code > 0xffff ? 940 : 0) + (row - 0xf5) * 94 + cell - 0xa1;
    if (scheme == Scheme::shift_jis && row >= 0xf0 && row <= 0xf9 && cell >= 0x40 && cell <= 0xfc &&
        cell != 0x7f)
        return private_area + (row - 0xf0) * 188 + cell - (cell < 0x7f ? 0x40 : 0x41);
    return std::nullopt;
}

} // namespace

const Corrections ibm_eucjp_corrections{Scheme::euc_jp, eucjp_readings, {}, eucjp_spellings};
const Corrections ibm932_corrections{Scheme::shift_jis, ibm932_readings, ibm932_gaps,
                                     ibm932_spellings};
const Corrections ibm943_corrections{Scheme::shift_jis, ibm943_readings, {}, ibm943_spellings};

std::optional<char32_t> Corrections::reading_of(std::uint32_t code) const {
    if (auto run = std::ranges::upper_bound(readings, code, {}, &Run::first);
        run != readings.begin()) {
        --run;
        if (code - run->first < run->characters.size())
            return run->characters[code - run->first];
    }
    return users_character(scheme, code);
}

bool Corrections::lacks(std::uint32_t code) const {
    return std::ranges::any_of(
        gaps, [&](const Gap& gap) { return code >= gap.first && code <= gap.last; });
}

} // namespace ditfont::codeset
