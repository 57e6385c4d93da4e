#include "read/coq/standard.hpp"

namespace surd::coq {
namespace {

// Types, constructors and functions, but no lemmas. Each is between two spaces.
constexpr std::string_view kLibraryNames =
    " A1 AbsList Acc Acc_intro_generator Alt_PI AppVar B1 Base BoolSpec Boule C1 C1_fun CVN_R CVN_r CVU"
    " Cauchy_crit Cauchy_crit_series CompOpp CompSpec CompSpecT CompareSpec CompareSpecT D_in D_x"
    " Datan_seq Delta Delta_is_pos Dgf Dichotomy_lb Differential Differential_D2 E1 EUn Empty_set Eq Exc"
    " FF False Fix Fix_F Fix_F_2 Gt I ID IDProp INR IPR IPR_2 IQmake_to_decimal IQmake_to_hexadecimal IR"
    " IZR Int_SF Int_part IsStepFun IsSucc Is_true Lt Majxy MaxRlist Metric_Space MinRlist N Nbound"
    " NewtonInt Newton_integrable O PI PI2 PI_2_3_7_tg PI_2_aux PI_tg Pser Q Q2R R0 R1 RRle_abs R_dist"
    " R_met Rabs Rabst Ratan_seq Rdist Rdiv Reste Reste1 Reste2 Reste_E Rge Rgt RiemannInt RiemannInt_SF"
    " Riemann_integrable Rinv RinvN Rle Rln Rlog Rlt Rmax Rmax_N Rmin Rminus Rmult Ropp Ropp_Ropp_IZR"
    " Rplus Rpower Rquot1 Rquot2 Rrepr Rsqr Rsqrt Rtail S SFL SP SProp StepFun SubEqui SubEquiN True Un_cv"
    " Un_decreasing Un_growing ValAdh ValAdh_un Z Z0 Z_spec Zneg Zpos acos adapted_couple"
    " adapted_couple_opt adhDa adherence all and andb antiderivative app arcsinh asin atan atan_sub bool"
    " boule_in_interval boule_of_interval bound bounded closed_set co_interval comp compact comparison"
    " complementary cond_positivity conj cons cons_ORlist constant continue_in continuity continuity_pt"
    " cos cos_approx cos_in cos_lb cos_n cos_term cos_ub cosd cosh covering covering_finite"
    " covering_open_set curry cv_infty decimal_exp decreasing derivable derivable_pt derivable_pt_abs"
    " derivable_pt_lim derive derive_pt dicho_lb dicho_up disc dist dist_euc div_fct div_real_fct"
    " domain_finite eq eq_Dom eq_refl eq_sym eq_trans eq_true eqb error ex ex2 ex_intro except exist"
    " existT exp exp_in f_equal family family_closed_set family_finite family_open_set fct_cte frac_part"
    " frame_tan fst ge glb gt has_lb has_ub id idProp ifb iff image_dir image_rec implb in_int included"
    " increasing infinite_sum inhabited inl inr insert interior intersection_domain intersection_family"
    " intersection_vide_finite_in intersection_vide_in inv_fct is_lub is_subdivision is_true"
    " is_upper_bound le length limit1_in limit_in list ln lt lub maj_Reste_E max max_N mid_Rlist min minus"
    " minus_fct mirr_fct mul_factor mult mult_fct mult_real_fct nat negb negreal neighbourhood nil no_cond"
    " nonnegreal nonposreal nonzeroreal not notT of_decimal of_hexadecimal of_number open_interval"
    " open_set opp_fct opp_seq option option_map or or_introl or_intror orb ordered_Rlist phi_sequence"
    " plat plus plus_fct point_adherent pos_Rl positive positivity_seq posreal posreal_half posreal_one"
    " pow pow_2_n pow_fct powerRZ pre_atan pred primitive prod prod_f_R0 prod_of_sigT proj1 proj1_sig"
    " proj2 proj2_sig proj3_sig projT1 projT2 projT3 ps_atan ps_atan_exists_01 ps_atan_exists_1 reflect"
    " sequence_lb sequence_ub sig sig2 sigT sigT2 sigma sin sin_approx sin_in sin_lb sin_n sin_term sin_ub"
    " sind sinh snd sol_x1 sol_x2 sqrt strict_decreasing strict_increasing subdivision subdivision_val"
    " subfamily subrelation sum sum_f sum_f_R0 sum_nat sum_nat_O sum_nat_f sum_nat_f_O sumbool sumor tan"
    " tand tanh tg_alt toDeg toRad to_decimal to_hex_number to_hexadecimal to_number tt uncurry"
    " uniform_continuity union_domain unique uniqueness unit up value well_founded xH xI xO xorb xr xt yr"
    " yt ";

}  // namespace

bool is_library_name(std::string_view name) {
  return kLibraryNames.find(" " + std::string(name) + " ") != std::string_view::npos;
}

}  // namespace surd::coq
