From Geo Require Import Plane.Point.
From Geo.Base.Util Require Point.
Require Import Limits.

Definition alert (p : point) : Prop := dist p Util.Point.origin < range.
