Require Import Geo.Base.Plane.Point.

Definition origin := mk_point 0 0.
