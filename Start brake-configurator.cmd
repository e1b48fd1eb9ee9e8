@echo off
rem Double-click this file. It finds Python, and launcher\start.py does the rest.
setlocal
title Brake configurator
set "LAUNCHER=%~dp0launcher\start.py"
if not exist "%LAUNCHER%" goto alone

rem Running it, and not just finding it, rules out the Microsoft Store's stand-in.
set "PYTHON=py -3"
call %PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto run
set "PYTHON=python"
call %PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto run

echo The brake configurator needs Python 3.11 or later, which was not found on this computer.
echo Install it from https://www.python.org/downloads/ and then double-click this file again.
goto failed

:alone
echo This file works only inside its folder. If that came as a zip file, right-click the zip
echo file, choose Extract All, and start from the new folder. For the desktop, make a shortcut.
goto failed

:run
call %PYTHON% "%LAUNCHER%" %*
if "%errorlevel%"=="0" exit /b 0

:failed
pause
exit /b 1
