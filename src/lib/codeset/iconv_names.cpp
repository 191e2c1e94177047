#include "codeset/codeset.hpp"

#include "text.hpp"

#include <algorithm>

namespace ditfont::codeset {

std::vector<IconvName> iconv_names_of(std::string_view name) {
    std::vector<IconvName> names{{std::string(name)}};
    const auto add = [&](std::string other, const Corrections* corrections = nullptr) {
        if (!contains(names, other, &IconvName::name))
            names.push_back({std::move(other), corrections});
    };
    auto key = lower_case(name);
    std::erase_if(key, [](char c) { return c == '-' || c == '_'; });
    const auto number_after = [&](std::string_view prefix) {
        const auto rest = key.starts_with(prefix) ? key.substr(prefix.size()) : "";
        return std::ranges::all_of(rest, is_digit) ? rest : "";
    };

    if (key == "ibmeucjp" || key == "eucjpms") {
        add("EUC-JP-MS");
        add("EUC-JP", &ibm_eucjp_corrections);
        add("eucJP", &ibm_eucjp_corrections);
        add("IBM-eucJP");
    }
    for (const std::string country : {"JP", "KR", "TW", "CN"}) {
        const auto euc = "euc" + lower_case(country);
        if (key != euc && (key != "ibm" + euc || country == "JP"))
            continue;
        for (const auto* prefix : {"EUC-", "euc", "IBM-euc"})
            add(prefix + country);
        if (country == "CN")
            add("GB2312");
    }
    if (const auto page = number_after("ibm"); !page.empty()) {
        add("IBM" + page);
        add("IBM-" + page);
        const auto* corrections = page == "932"   ? &ibm932_corrections
                                  : page == "943" ? &ibm943_corrections
                                                  : nullptr;
        if (corrections != nullptr)
            add("CP932", corrections);
        add("CP" + page, corrections);
    }
    if (const auto page = number_after("cp"); !page.empty() && page != "932") // Not IBM's 932.
        for (const auto* prefix : {"CP", "IBM", "IBM-"})
            add(prefix + page);
    if (const auto part = number_after("iso8859"); !part.empty())
        for (const auto* prefix : {"ISO-8859-", "ISO8859-"})
            add(prefix + part);
    if (key == "utf8")
        add("UTF-8");
    return names;
}

} // namespace ditfont::codeset
