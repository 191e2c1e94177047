// ditfont.h, over the C++ classes. A ditfont_font is a Font by another name.
#include "api/loader.hpp"

#pragma GCC visibility push(default)
#include <ditfont/ditfont.h>
#pragma GCC visibility pop

#include <climits>
#include <new>

struct ditfont_device {
    ditfont::Device device;
};

struct ditfont_glyph {
    std::optional<ditfont::Glyph> found;
};

namespace ditfont::c {
namespace {

// An array needs no memory when there is none, and is still there when exit() calls its handlers.
thread_local std::array<char, 4096> message;

int fail(int status, std::string_view text) noexcept {
    message[text.copy(message.data(), message.size() - 1)] = '\0';
    return status;
}

int refuse_null() noexcept {
    return fail(ditfont_invalid, "an argument is NULL");
}

int status_of(Error::Kind kind) noexcept {
    switch (kind) {
    case Error::Kind::not_found:
        return ditfont_not_found;
    case Error::Kind::unreadable:
        return ditfont_unreadable;
    case Error::Kind::unknown_layout:
        return ditfont_unknown_layout;
    case Error::Kind::damaged:
        return ditfont_damaged;
    case Error::Kind::stale:
        return ditfont_stale;
    case Error::Kind::unknown_version:
        return ditfont_unknown_version;
    case Error::Kind::invalid:
        break;
    }
    return ditfont_invalid;
}

// For a catch block.
int fail_with_exception() noexcept {
    try {
        throw;
    } catch (const Error& error) {
        return fail(status_of(error.kind()), error.what());
    } catch (const std::bad_alloc&) {
        return fail(ditfont_no_memory, "out of memory");
    } catch (const std::exception& error) {
        return fail(ditfont_failed, error.what());
    }
}

// Does `work` if none of the pointers is null. What is no std::exception passes, since the library
// throws none, and glibc cancels a thread by one that may not be stopped.
template <class Work>
int attempt(Work work, const auto*... needed) {
    if ((... || (needed == nullptr)))
        return refuse_null();
    try {
        work();
        return ditfont_ok;
    } catch (const std::exception&) {
        return fail_with_exception();
    }
}

template <class Handle, class Make>
int give(Handle** handle, Make make, const auto*... needed) {
    if (handle != nullptr)
        *handle = nullptr;
    return attempt([&] { *handle = make(); }, handle, needed...);
}

// The answer is built in the glyph itself: a copy would be much of a look-up's time.
template <class Find>
int look_up(ditfont_glyph* glyph, Find find, const auto*... needed) {
    const int status = attempt([&] { new (glyph) ditfont_glyph{find()}; }, glyph, needed...);
    if (status == ditfont_ok)
        return glyph->found ? status : fail(ditfont_no_glyph, "there is no such glyph");
    if (glyph != nullptr)
        new (glyph) ditfont_glyph{};
    return status;
}

const Font& font_of(const ditfont_font* font) noexcept {
    return *reinterpret_cast<const Font*>(font);
}

const ditfont_font* handle_of(const Font& font) noexcept {
    return reinterpret_cast<const ditfont_font*>(&font);
}

bool is_filled(const ditfont_glyph* glyph) noexcept {
    return glyph != nullptr && glyph->found;
}

// The first search for a character sets up a converter, or an index of groff's names. It is made
// now, so that no later one allocates.
void prepare_for_characters(const Device& device) {
    if (device.impl().setter.troff().input == troff::Input::groff_sources)
        static_cast<void>(codeset::groff_name_of(U'\u00e9', nullptr));
    try {
        static_cast<void>(device.impl().device.codeset());
    } catch (const Error&) { // A look-up that needs the code set meets the fault again.
    }
}

ditfont_device* adopt(Device device) {
    prepare_for_characters(device);
    return new ditfont_device{std::move(device)};
}

const char* counted(std::optional<std::string_view> text, size_t* length) noexcept {
    if (length == nullptr)
        return nullptr;
    *length = text ? text->size() : 0;
    if (!text)
        return nullptr;
    return text->empty() ? "" : text->data();
}

std::optional<std::string_view> item_of(const std::vector<std::string_view>& list,
                                        size_t index) noexcept {
    return index < list.size() ? std::optional(list[index]) : std::nullopt;
}

long saturated(std::int64_t units) noexcept {
    return static_cast<long>(std::clamp<std::int64_t>(units, LONG_MIN, LONG_MAX));
}

struct Number {
    std::string_view keyword;
    std::int32_t (Device::*get)() const noexcept;
};

constexpr std::array<Number, 7> numbers{{{"res", &Device::resolution},
                                         {"hor", &Device::horizontal_step},
                                         {"vert", &Device::vertical_step},
                                         {"unitwidth", &Device::unit_width},
                                         {"sizescale", &Device::size_scale},
                                         {"paperwidth", &Device::paper_width},
                                         {"paperlength", &Device::paper_length}}};

static_assert(ditfont_check == static_cast<int>(OpenFlags::check) &&
              ditfont_copy == static_cast<int>(OpenFlags::copy));

} // namespace

// With C's linkage, these are the functions that the header declares, whatever their namespace.
// To g++ 16, a definition in another namespace does not take the declaration's visibility.
#pragma GCC visibility push(default)
extern "C" {

const char* ditfont_message() {
    return message.data();
}

int ditfont_open(const char* directory, unsigned flags, ditfont_device** device) {
    return give(
        device, [&] { return adopt(Device::open(directory, OpenFlags{flags})); }, directory);
}

int ditfont_open_named(const char* name, const char* const* directories, unsigned flags,
                       ditfont_device** device) {
    const auto open = [&] {
        std::vector<std::string> first;
        for (; directories != nullptr && *directories != nullptr; ++directories)
            first.emplace_back(*directories);
        return adopt(Device::open_named(name, first, OpenFlags{flags}));
    };
    return give(device, open, name);
}

void ditfont_close(ditfont_device* device) {
    delete device;
}

int ditfont_set_troff(ditfont_device* device, const char* name) {
    const auto set = [&] {
        device->device.set_troff(name);
        prepare_for_characters(device->device);
    };
    return attempt(set, device, name);
}

long ditfont_number(const ditfont_device* device, const char* keyword) {
    for (const auto& number : numbers)
        if (device != nullptr && keyword != nullptr && number.keyword == keyword)
            return (device->device.*number.get)();
    return 0;
}

int ditfont_size_at(const ditfont_device* device, size_t index, long* low, long* high) {
    if (device == nullptr || low == nullptr || high == nullptr)
        return refuse_null();
    const auto& sizes = device->device.impl().device.desc().sizes;
    *low = index < sizes.size() ? sizes[index].low : 0;
    *high = index < sizes.size() ? sizes[index].largest() : 0;
    return index < sizes.size() ? ditfont_ok : fail(ditfont_not_found, "there are no more sizes");
}

const char* ditfont_mounted_at(const ditfont_device* device, size_t index, size_t* length) {
    return counted(device != nullptr ? item_of(device->device.mounted(), index) : std::nullopt,
                   length);
}

const char* ditfont_special_name_at(const ditfont_device* device, size_t index, size_t* length) {
    return counted(
        device != nullptr ? item_of(device->device.special_names(), index) : std::nullopt, length);
}

int ditfont_mount(ditfont_device* device, int position, const char* name) {
    return attempt([&] { device->device.mount(position, name); }, device, name);
}

int ditfont_font_on(const ditfont_device* device, int position, const ditfont_font** font) {
    const auto get = [&] {
        if (const auto* found = device->device.on_position(position))
            return handle_of(*found);
        throw Error(Error::Kind::not_found, formatted("no font is on position {}", position));
    };
    return give(font, get, device);
}

int ditfont_font_named(const ditfont_device* device, const char* name, const ditfont_font** font) {
    return give(
        font, [&] { return handle_of(device->device.font(name)); }, device, name);
}

const char* ditfont_font_name(const ditfont_font* font) {
    return font != nullptr ? font_of(font).impl().font.file_name.c_str() : nullptr;
}

const char* ditfont_font_key(const ditfont_font* font, const char* keyword, size_t* length) {
    if (font == nullptr || keyword == nullptr)
        return counted({}, length);
    if (const auto name = font_of(font).internal_name();
        !name.empty() && std::string_view(keyword) == "internalname")
        return counted(name, length);
    return counted(font_of(font).key(keyword), length);
}

int ditfont_new_glyph(ditfont_glyph** glyph) {
    return give(glyph, [] { return new ditfont_glyph{}; });
}

void ditfont_free_glyph(ditfont_glyph* glyph) {
    delete glyph;
}

int ditfont_find(const ditfont_device* device, const ditfont_font* font, const char* name,
                 size_t length, ditfont_glyph* glyph) {
    const auto find = [=] {
        return Device::Impl::find(device->device, font_of(font), {name, length});
    };
    return look_up(glyph, find, device, font, name);
}

int ditfont_find_character(const ditfont_device* device, const ditfont_font* font,
                           unsigned long character, ditfont_glyph* glyph) {
    const auto find = [=] {
        const auto code = std::min<unsigned long>(character, model::last_code_point + 1);
        return device->device.find_character(font_of(font), static_cast<char32_t>(code));
    };
    return look_up(glyph, find, device, font);
}

int ditfont_find_code(const ditfont_font* font, long code, ditfont_glyph* glyph) {
    const auto find = [=] {
        const auto narrow = static_cast<std::int32_t>(code);
        return narrow == code ? font_of(font).find_code(narrow) : std::nullopt;
    };
    return look_up(glyph, find, font);
}

int ditfont_glyph_at(const ditfont_font* font, size_t slot, ditfont_glyph* glyph) {
    const auto find = [=] {
        return font_of(font).at(static_cast<std::uint32_t>(std::min<size_t>(slot, UINT32_MAX)));
    };
    return look_up(glyph, find, font);
}

const char* ditfont_glyph_name(const ditfont_glyph* glyph, size_t* length) {
    return counted(is_filled(glyph) ? std::optional(glyph->found->name()) : std::nullopt, length);
}

long ditfont_glyph_kern(const ditfont_glyph* glyph) {
    return is_filled(glyph) ? glyph->found->kern() : 0;
}

const ditfont_font* ditfont_glyph_font(const ditfont_glyph* glyph) {
    return is_filled(glyph) ? handle_of(glyph->found->font()) : nullptr;
}

long ditfont_glyph_code(const ditfont_glyph* glyph) {
    return is_filled(glyph) ? glyph->found->code() : 0;
}

const char* ditfont_glyph_bytes(const ditfont_glyph* glyph, size_t* length) {
    return counted(is_filled(glyph) ? glyph->found->code_bytes() : std::nullopt, length);
}

long ditfont_glyph_physical_font(const ditfont_glyph* glyph) {
    return is_filled(glyph) ? glyph->found->physical_font() : 0;
}

long ditfont_glyph_width(const ditfont_glyph* glyph) {
    return is_filled(glyph) ? glyph->found->width() : 0;
}

long ditfont_width(const ditfont_device* device, const ditfont_glyph* glyph, int size) {
    if (device == nullptr || !is_filled(glyph))
        return 0;
    return saturated(device->device.width(*glyph->found, size));
}

long ditfont_space_width(const ditfont_device* device, const ditfont_font* font, int size) {
    if (device == nullptr || font == nullptr)
        return 0;
    return saturated(device->device.scale(font_of(font).space_width(), size));
}

} // extern "C"
#pragma GCC visibility pop
} // namespace ditfont::c
