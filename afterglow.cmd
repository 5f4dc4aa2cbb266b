@echo off
rem Runs Afterglow from a source checkout on Windows: hands ./afterglow to the bash of Git for Windows.
setlocal
rem A bare "bash" may be WSL's, which would build for Linux.
set "GIT_BASH=%ProgramFiles%\Git\bin\bash.exe"
for /f "delims=" %%G in ('where git.exe 2^>nul') do if exist "%%~dpG..\bin\bash.exe" set "GIT_BASH=%%~dpG..\bin\bash.exe"
if not exist "%GIT_BASH%" (
  echo afterglow: Git Bash was not found. Install Git for Windows and put git on the PATH. 1>&2
  exit /b 1
)
set "SCRIPT=%~dp0afterglow"
"%GIT_BASH%" "%SCRIPT:\=/%" %*
exit /b %ERRORLEVEL%
