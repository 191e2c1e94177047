#include "page/ghostscript.hpp"

#include "limits.hpp"

#include <cerrno>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): not every system declares it.

namespace ditfont::page {
namespace {

constexpr double picture_dpi = 300;

[[noreturn]] void give_up(const std::string& why) {
    throw Error(Error::Kind::invalid, why);
}

// Takes a whole PBM, PGM or PPM image from the start of `bytes`, if one is there yet.
std::optional<Image> take_image(std::string& bytes) {
    std::string_view rest = bytes;
    const auto next_line = [&]() -> std::optional<std::vector<std::string_view>> {
        while (rest.find('\n') != std::string_view::npos)
            if (const auto line = take_line(rest); !line.starts_with('#'))
                return split_words(line);
        return std::nullopt;
    };
    const auto magic = next_line();
    const auto sides = next_line();
    if (!magic || !sides || (!bytes.starts_with("P4") && !next_line()))
        return std::nullopt;
    if (bytes[0] != 'P' || bytes[1] < '4' || bytes[1] > '6' || sides->size() != 2)
        give_up("Ghostscript wrote something else than a picture");
    Image image{static_cast<Image::Kind>(bytes[1] - '4'), to_integer(sides->at(0)).value_or(0),
                to_integer(sides->at(1)).value_or(0)};
    if (std::min(image.width, image.height) <= 0 ||
        std::max(image.width, image.height) > limit::bitmap_side ||
        static_cast<std::size_t>(image.width) * image.height > 2 * limit::picture_dots)
        give_up(formatted("it is too large, with {} by {} dots", image.width, image.height));
    const std::size_t row = image.kind == Image::Kind::bits
                                ? (image.width + 7) / 8
                                : image.width * (image.kind == Image::Kind::grey ? 1 : 3);
    if (rest.size() < row * image.height)
        return std::nullopt;
    image.rows = rest.substr(0, row * image.height);
    bytes.clear();
    return image;
}

// The picture is read through a filter of its own length, so it cannot eat the next. It ends at its
// page's `showpage`. A string keeps the count and the outcome, since `restore` spares strings.
// After an error the page is one dot.
constexpr std::string_view job_for_picture = R"({{
/ditfont.input currentfile {0} () /SubFileDecode filter def
/ditfont.notes 2 string def
/ditfont.state save def
<< /PageSize [{2:.4f} {3:.4f}] /HWResolution [{4:.4f} {5:.4f}] /Install {{ {6:.4f} {7:.4f} translate }} >> setpagedevice
/showpage {{
    //userdict /ditfont.notes get dup 0 2 copy get 1 add put
    dup 0 get {1} ge {{ 1 1 put stop }} {{ pop erasepage initgraphics }} ifelse
}} def
/setpagedevice {{ pop }} def
[/copypage /letter /legal /note /a3 /a4 /a5 /11x17] {{ {{ }} def }} forall
/quit {{ showpage }} def
ditfont.input cvx stopped count 1 roll count 1 sub {{ pop }} repeat cleardictstack
ditfont.notes 1 get 0 eq and {{ << /PageSize [1 1] /HWResolution [72 72] >> //systemdict /setpagedevice get exec }} if
{{ ditfont.input flushfile }} stopped clear
//systemdict /showpage get exec
ditfont.state restore
}} bind exec
)";

} // namespace

class Ghostscript::Process {
public:
    explicit Process(const std::vector<std::string>& options = {}) {
        std::error_code error;
        folder_ = (std::filesystem::temp_directory_path(error) / "ditfont-XXXXXX").string();
        std::array<int, 2> in{-1, -1}, out{-1, -1};
        if (::mkdtemp(folder_.data()) == nullptr)
            give_up("cannot make a temporary folder for Ghostscript: " + io::system_reason(errno));
        const int failure =
            ::pipe(in.data()) != 0 || ::pipe(out.data()) != 0 ? errno : spawn(options, in, out);
        ::close(in[0]);
        ::close(out[1]);
        to_ = std::make_unique<io::Descriptor>(in[1]);
        from_ = std::make_unique<io::Descriptor>(out[0]);
        if (failure != 0) {
            ::rmdir(folder_.c_str());
            give_up("cannot run Ghostscript's 'gs': " + io::system_reason(failure));
        }
        ::fcntl(in[1], F_SETFL, O_NONBLOCK);
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    ~Process() {
        stop();
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    /// Sends `input`, and waits for one image. Nothing if Ghostscript ends first.
    std::optional<Image> exchange(std::string_view input, bool is_last) {
        using std::chrono::steady_clock;
        const auto end = steady_clock::now() + std::chrono::seconds(limit::picture_seconds);
        std::string output;
        std::vector<char> piece(1 << 16);
        for (;;) {
            const auto left =
                std::chrono::duration_cast<std::chrono::milliseconds>(end - steady_clock::now())
                    .count();
            if (left <= 0 || output.size() > 8 * limit::picture_dots)
                give_up(formatted("Ghostscript did not finish it in {} seconds",
                                  limit::picture_seconds));
            if (input.empty() && is_last)
                to_->close();
            std::array<pollfd, 2> ready{
                {{from_->get(), POLLIN, 0}, {input.empty() ? -1 : to_->get(), POLLOUT, 0}}};
            ::poll(ready.data(), ready.size(), static_cast<int>(left));
            if (ready[1].revents != 0) {
                const auto sent = ::write(to_->get(), input.data(), input.size());
                input.remove_prefix(sent >= 0        ? static_cast<std::size_t>(sent)
                                    : errno == EPIPE ? input.size()
                                                     : 0);
            }
            if (ready[0].revents == 0)
                continue;
            const auto got = ::read(from_->get(), piece.data(), piece.size());
            if (constexpr int not_found = 127; got == 0 && stop() == not_found)
                give_up("cannot run Ghostscript's 'gs': it is not on PATH, or lacks a library");
            if (got == 0)
                return std::nullopt;
            output.append(piece.data(), std::max<ssize_t>(got, 0));
            if (auto image = take_image(output))
                return image;
        }
    }

private:
    // Gives its exit status, if it had ended by itself.
    std::optional<int> stop() {
        const auto id = std::exchange(id_, 0);
        int status = 0;
        if (id == 0)
            return std::nullopt;
        ::kill(id, SIGKILL);
        while (::waitpid(id, &status, 0) < 0 && errno == EINTR) {
        }
        return WIFEXITED(status) ? std::optional(WEXITSTATUS(status)) : std::nullopt;
    }

    // Gives 0, or the system's error.
    int spawn(const std::vector<std::string>& options, const std::array<int, 2>& in,
              const std::array<int, 2>& out) {
        // Our own clock stops with us if we are killed, so the system has a limit too.
        std::vector<std::string> words{
            "sh",
            "-c",
            formatted("ulimit -t {}; exec gs \"$@\"", 2 * limit::picture_seconds),
            "gs",
            "-q",
            "-dSAFER",
            "-dBATCH",
            "-dNOPAUSE",
            "-sDEVICE=pnmraw",
            "-sstdout=%stderr",
            "-sOutputFile=-"};
        words.insert(words.end(), options.begin(), options.end());
        words.emplace_back("-_"); // It then runs its standard input.
        // -dSAFER allows any file in the temporary folder, and GS_OPTIONS could turn it off.
        std::vector<std::string> variables{"TMPDIR=" + folder_, "TEMP=" + folder_};
        for (char** variable = environ; *variable != nullptr; ++variable)
            if (std::string_view rest = *variable;
                !contains(split_words("TMPDIR TEMP TMP GS_OPTIONS"), take_until(rest, "=")))
                variables.emplace_back(*variable);
        const auto pointers = [](std::vector<std::string>& texts) {
            std::vector<char*> all(texts.size() + 1);
            std::ranges::transform(texts, all.begin(),
                                   [](std::string& text) { return text.data(); });
            return all;
        };
        for (const int end : {in[0], in[1], out[0], out[1]})
            ::fcntl(end, F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        const int failure = ::posix_spawn(&id_, "/bin/sh", &actions, nullptr,
                                          pointers(words).data(), pointers(variables).data());
        posix_spawn_file_actions_destroy(&actions);
        return failure;
    }

    std::string folder_;
    pid_t id_ = 0;
    std::unique_ptr<io::Descriptor> to_, from_;
};

Ghostscript::Ghostscript() = default;
Ghostscript::~Ghostscript() = default;

void Ghostscript::start() {
    try {
        if (!process_)
            process_ = std::make_unique<Process>();
    } catch (const Error&) { // draw() tries again, and tells.
    }
}

Image Ghostscript::draw(std::string_view program, int page, const std::array<double, 4>& bounds,
                        double width, double height) {
    if (program.empty())
        give_up("it is empty");
    const double dots_to_point =
        std::min({picture_dpi / 72, std::sqrt(limit::picture_dots / std::max(width * height, 1.0)),
                  limit::bitmap_side / 2.0 / std::max({width, height, 1.0})});
    const double columns = std::max(std::round(width * dots_to_point), 2.0);
    const double rows = std::max(std::round(height * dots_to_point), 2.0);
    const double own_width = bounds[2] - bounds[0];
    const double own_height = bounds[3] - bounds[1];
    // Ghostscript waits for a whole buffer of input, so blanks follow.
    const auto job =
        formatted(fmt::runtime(job_for_picture), program.size(), page, own_width, own_height,
                  columns * 72 / own_width, rows * 72 / own_height, -bounds[0], -bounds[1]) +
        std::string(program) + std::string(8'192, '\n');
    // An earlier picture may have left the process unfit, so a failure there proves nothing.
    for (bool is_fresh = false; !is_fresh;) {
        is_fresh = !process_;
        auto process = process_ ? std::move(process_) : std::make_unique<Process>();
        if (auto image = process->exchange(job, false);
            image && std::abs(image->width - columns) <= 1 && image->width > 1) {
            process_ = std::move(process);
            return std::move(*image);
        }
    }
    give_up("Ghostscript met an error in it");
}

Image Ghostscript::draw_pdf(std::string_view file, int page) {
    auto image = Process({formatted("-r{}", picture_dpi), formatted("-dFirstPage={}", page),
                          formatted("-dLastPage={}", page)})
                     .exchange(file, true);
    if (!image)
        give_up("Ghostscript met an error in it");
    return std::move(*image);
}

} // namespace ditfont::page
