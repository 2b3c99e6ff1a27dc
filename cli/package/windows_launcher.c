// NAME.exe of a package for Windows. It starts Deno without a console, passes on its arguments, and ends with Deno's
// exit code. It uses no C library, which keeps it to a few kilobytes.
//
// After a change, run tools/windows_launcher.ts, which compiles it into windows_launcher.ts.

#include <windows.h>

// The longest path or command line that Windows takes, in characters.
#define LONGEST 32768

static WCHAR folder[2 * LONGEST];
static WCHAR program[2 * LONGEST];
static WCHAR command[2 * LONGEST];
static WCHAR message[1024];
static STARTUPINFOW startup;
static JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits;

// The settings are a resource that windows.ts writes: strings that follow each other, up to an empty name.
static const WCHAR *next_setting(const WCHAR **cursor) {
  const WCHAR *setting = *cursor;
  *cursor += lstrlenW(setting) + 1;
  return setting;
}

// What follows this program's own name on the command line, with its quotes as they are.
static const WCHAR *own_arguments(void) {
  const WCHAR *at = GetCommandLineW();
  BOOL quoted = FALSE;
  for (; *at && (quoted || (*at != L' ' && *at != L'\t')); at++) {
    if (*at == L'"') quoted = !quoted;
  }
  return at;
}

static void find_folder(const WCHAR *name) {
  DWORD end = GetModuleFileNameW(NULL, folder, LONGEST);
  while (end > 0 && folder[end - 1] != L'\\') end--;
  lstrcpyW(folder + end, name);
}

// Whether the errors go to a file or a pipe. After a double click they go nowhere.
static BOOL is_redirected(void) {
  DWORD type = GetFileType(GetStdHandle(STD_ERROR_HANDLE));
  return type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE;
}

static HANDLE inheritable(DWORD which) {
  HANDLE handle = GetStdHandle(which);
  return SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) ? handle : NULL;
}

// `format` is ASCII, and has a place for the code.
static void tell(const WCHAR *title, const WCHAR *format, DWORD code) {
  int length = wsprintfW(message, format, code);
  if (!is_redirected()) {
    MessageBoxW(NULL, message, title, MB_ICONERROR | MB_SETFOREGROUND);
    return;
  }
  DWORD written;
  for (int i = 0; i < length; i++) WriteFile(GetStdHandle(STD_ERROR_HANDLE), &message[i], 1, &written, NULL);
}

// Ending this program then ends the game. What the game starts, such as a browser, lives on.
static void tie_to_this_process(HANDLE process) {
  HANDLE job = CreateJobObjectW(NULL, NULL);
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, process);
}

// Windows shows the busy pointer until a new program has read a message.
static void end_busy_pointer(void) {
  MSG posted;
  if (PostMessageW(NULL, WM_NULL, 0, 0)) GetMessageW(&posted, NULL, 0, 0);
}

void start(void) {
  const WCHAR *settings = LockResource(LoadResource(NULL, FindResourceW(NULL, MAKEINTRESOURCEW(1), RT_RCDATA)));
  if (!settings) ExitProcess(1);
  const WCHAR *title = next_setting(&settings);

  GetCurrentDirectoryW(LONGEST, folder);
  SetEnvironmentVariableW(L"INIT_CWD", folder);
  find_folder(next_setting(&settings));
  lstrcatW(lstrcpyW(program, folder), L"\\deno.exe");
  lstrcatW(lstrcpyW(command, next_setting(&settings)), own_arguments());

  SetEnvironmentVariableW(next_setting(&settings), is_redirected() ? NULL : L"1");
  while (*settings) {
    const WCHAR *variable = next_setting(&settings);
    const WCHAR *value = next_setting(&settings);
    // An empty value unsets the variable.
    SetEnvironmentVariableW(variable, *value ? value : NULL);
  }

  startup.cb = sizeof startup;
  if (is_redirected() || GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_DISK) {
    startup.dwFlags = STARTF_USESTDHANDLES;
    startup.hStdInput = inheritable(STD_INPUT_HANDLE);
    startup.hStdOutput = inheritable(STD_OUTPUT_HANDLE);
    startup.hStdError = inheritable(STD_ERROR_HANDLE);
  }

  PROCESS_INFORMATION game;
  if (!CreateProcessW(program, command, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, folder, &startup, &game)) {
    tell(title, L"Cannot start the game (error %lu).\n\nUnzip the whole folder, and start it from there.\n",
         GetLastError());
    ExitProcess(1);
  }
  tie_to_this_process(game.hProcess);
  AllowSetForegroundWindow(game.dwProcessId);
  end_busy_pointer();

  DWORD code = 1;
  WaitForSingleObject(game.hProcess, INFINITE);
  GetExitCodeProcess(game.hProcess, &code);
  // A fault in native code, such as a driver's, leaves the game no chance to speak for itself.
  BOOL is_fault = code >> 28 == 0xC && code != STATUS_CONTROL_C_EXIT;
  if (is_fault) tell(title, L"The game has crashed in native code (0x%08lX).\n\nA newer graphics driver may help.\n", code);
  ExitProcess(code);
}
