; --function takes C++ and Rust names. What leaves parts out selects all that it fits.
;
; DEFINE: %{select} = herbrand-gvn report %s --format json --function
; DEFINE: %{gives} = grep '"name"' | tr -d ' \n' | FileCheck %s --match-full-lines --check-prefix
; RUN: %{select} 'geo::area(int,int)' | %{gives} ONE
; RUN: %{select} 'area(int, int)' | %{gives} ONE
; ONE: "name":"@_ZN3geo4areaEii",
; RUN: %{select} geo::area | %{gives} OVERLOADS
; OVERLOADS: "name":"@_ZN3geo4areaEii","name":"@_ZN3geo4areaEd",
; RUN: %{select} area | %{gives} GLOBAL
; GLOBAL: "name":"@_Z4areav",
; RUN: %{select} 'max<int>' | %{gives} INSTANCE
; RUN: %{select} 'max<int>(int, int)' | %{gives} INSTANCE
; INSTANCE: "name":"@_Z3maxIiET_S0_S0_",
; RUN: %{select} max | %{gives} TEMPLATE
; TEMPLATE: "name":"@_Z3maxIiET_S0_S0_","name":"@_Z3maxIlET_S0_S0_",
; RUN: %{select} shop::total | %{gives} RUST
; RUN: %{select} total | %{gives} RUST
; RUST: "name":"@_ZN4shop5total17h0123456789abcdefE","name":"@_RNvCs1234_4shop5total",
;
; RUN: %exits 1 %{select} 'geo::area(char)' 2>&1 | FileCheck %s --check-prefix=SIMILAR
; SIMILAR: similar names: geo::area(int, int), geo::area(double){{$}}
; RUN: %exits 1 %{select} outside 2>&1 | FileCheck %s --check-prefix=DECLARED
; DECLARED: only declares @outside

declare void @_Z7outsidev()
define void @_ZN3geo4areaEii() { ret void }
define void @_ZN3geo4areaEd() { ret void }
define void @_Z4areav() { ret void }
define void @_Z3maxIiET_S0_S0_() { ret void }
define void @_Z3maxIlET_S0_S0_() { ret void }
define void @_ZN4shop5total17h0123456789abcdefE() { ret void }
define void @_RNvCs1234_4shop5total() { ret void }
