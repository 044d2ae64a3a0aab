@echo off
rem Runs Weft on Windows. It has not been run there. bin/weft has the reason for each flag.
setlocal
set "root=%~dp0.."
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 (
  echo weft: needs Java 17 or later on the PATH or in JAVA_HOME>&2
  exit /b 1
)

set "jars=%root%\lib\*"
if exist "%root%\pom.xml" set "jars=%root%\cli\target\windows\lib\*"
if exist "%root%\pom.xml" if not exist "%root%\cli\target\windows\lib" (
  call :build
  if errorlevel 1 exit /b 1
)
if defined WEFT_CLASSPATH set "jars=%jars%;%WEFT_CLASSPATH%"

set "collector=-XX:+UseParallelGC"
if "%~1"=="serve" set "collector=-XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=30 -XX:GCTimeRatio=4 -XX:+UnlockExperimentalVMOptions -XX:G1MaxNewSizePercent=15"
if "%~1"=="api" set "collector="
set | findstr /b /i "JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /r "+Use.*GC" >nul && set "collector="

"%java%" -Xlog:disable "-Xlog:all=warning,cds*=off,pagesize=off:stderr" -XX:-UsePerfData ^
  --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow ^
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED ^
  -XX:FreqInlineSize=60 -XX:InlineSmallCode=1000 %collector% %JAVA_OPTS% ^
  -cp "%jars%" dev.weft.cli.Weft %*
exit /b %errorlevel%

rem A source tree is built once, and runs from its archive. Delete cli\target\windows to build anew.
:build
echo weft: building...>&2
call mvn -B -q -DskipTests -f "%root%\pom.xml" -pl cli -am package >&2
if errorlevel 1 exit /b 1
if not exist "%root%\cli\target\windows" mkdir "%root%\cli\target\windows"
for %%a in ("%root%\cli\target\weft-*.tar.gz") do tar -xzf "%%a" -C "%root%\cli\target\windows" --strip-components=1
exit /b %errorlevel%
